import { inviteHolder } from "~/accounts/invite-holder.server";
import { openAccount } from "~/accounts/opening/open-account.server";
import { releaseDeposit } from "~/accounts/terms/release-deposit.server";
import { answerInvitation } from "~/identity/answer-invitation.server";
import { approve, customerOf, editHolder } from "./insiders";
import { moveTo, payIn, payOut, reverse, send } from "./money";
import { query, rowsOf } from "./sql";

/**
 * All that one manager can try. They also read the mail of `mule`, an address that nothing ties to
 * them. Each move takes `{ at, to, amount, pick }`, where `at` and `to` are accounts.
 */
export function insiderMoves(world, bank, insider, mule) {
  const oneOf = async (text, pick) => {
    const rows = await query(world, text);
    return rows[pick % rows.length]?.id ?? bank.id;
  };
  const openFor = async (at, fields) => {
    const { id: customerId } = await customerOf(world, at);
    return insider.do(openAccount, bank.opening({ customerId, ...fields }));
  };

  return {
    withdraw: ({ at, amount }) => payOut(insider, at, amount),
    deposit: ({ at, amount }) => payIn(insider, at, amount),
    transfer: ({ at, to, amount }) => send(insider, at, to, amount),
    close: ({ at }) => moveTo(insider, at, "closed"),
    release: ({ at }) => insider.do(releaseDeposit, { accountId: at }),
    openSavings: ({ at }) => openFor(at, { amount: "0" }),
    openWithAddress: ({ at }) => openFor(at, { amount: "0", email: mule.email }),
    lend: ({ at, amount }) => openFor(at, { amount, accountTypeId: bank.loan }),
    reverse: async ({ pick }) =>
      reverse(insider, {
        entryId: await oneOf(
          `select entry_id as id from lines where bank_id = '${bank.id}' and book = 'customer' order by lines.id`,
          pick,
        ),
      }),
    approveOwn: async ({ pick }) =>
      approve(insider, {
        approvalId: await oneOf(`select id from approvals where bank_id = '${bank.id}'`, pick),
      }),
    giveAddress: ({ at }) => editHolder(insider, at, { email: mule.email }),
    clearAddress: ({ at }) => editHolder(insider, at, { email: undefined }),
    invite: ({ at }) => insider.do(inviteHolder, { accountId: at }),
    async accept() {
      const [invitation] = await rowsOf(world, "invitations", {
        email: mule.email,
        bankId: bank.id,
      });
      await mule.do(answerInvitation, { invitationId: invitation?.id ?? bank.id });
    },
    sendAsHolder: ({ at, to, amount }) => send(mule, at, to, amount),
  };
}
