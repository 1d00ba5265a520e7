import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { branchChoices, findBranch } from "~/banks/branches/branches.server";
import { postByBank } from "~/ledger/post.server";
import { inGroupsOfFour } from "~/values/account-number-format";
import { formatMinor, magnitude, toDecimal } from "~/values/money";
import { type Account, factsOf, findAccount, headingOf } from "./accounts.server";
import { tellHolders } from "./mail-holder.server";
import { readyAccount } from "./money/ready-account.server";
import { refuseIfChequeWaits } from "./spending/waiting-cheque.server";

export const viewMoveForm = operation({
  name: "account.move.form",
  permission: "account.move",
  reads: true,
  input: z.object({ accountId: ref("account") }),
  async run(context) {
    const account = await findAccount(context.db, context.input.accountId);
    return {
      account: headingOf(account),
      branchName: account.branchName,
      branches: (await branchChoices(context)).filter(({ value }) => value !== account.branchId),
      offer: context.offer("account.move", "serve"),
    };
  },
});

/** Where its balance stands among a branch's totals. */
function bookOf({ kind, isShares, balanceMinor }: Account): string {
  if (isShares) return "shares";
  return kind === "investment" && balanceMinor < 0n ? "overdraft" : kind;
}

/** Its balance leaves one branch's books for the other's. The account itself gets no line. */
export const moveAccount = operation({
  name: "account.move",
  input: z.object({
    accountId: ref("account"),
    branchId: ref("branch", { missing: "Choose a branch." }),
  }),
  activity: "serve",
  idempotent: true,
  async run(context): Promise<{ accountId: string }> {
    const { db, bank, caller, audit, review } = context;
    const { accountId, branchId } = context.input;
    const account = await readyAccount(context, accountId);
    if (account.branchId === branchId)
      throw new Refusal("same-branch", "The account is already at this branch.", "branchId");
    await refuseIfChequeWaits(db, accountId, "this account cannot be moved");
    const loan = await db
      .selectFrom("loans")
      .select("stage")
      .where("id", "=", accountId)
      .executeTakeFirst();
    if (loan?.stage === "written-off")
      throw new Refusal(
        "written-off",
        "A loan that has been written off stays with the branch that bore the loss.",
      );

    const { name: to } = await findBranch(db, branchId);
    const { balanceMinor } = account;
    // An order runs on its maker's rights, which a teller of the old branch is about to lose.
    const orders = await db
      .updateTable("standingOrders")
      .set({ madeBy: caller.id, makerName: caller.name, keyId: caller.key?.id ?? null })
      .where((eb) => eb.and({ accountId, status: "running" }))
      .where("madeBy", "in", db.selectFrom("logins").select("id").where("removedAt", "is", null))
      .where("keyId", "is", null)
      .returning("id")
      .execute();
    review({
      title: `Move this account to ${to}?`,
      facts: [...factsOf(account), ["From", account.branchName], ["To", to]],
      figure: ["Moves between the branches' books", formatMinor(magnitude(balanceMinor), bank)],
      warnings: [
        `Staff who work only at ${account.branchName} no longer see it. Its number stays the same.`,
        ...(orders.length > 0
          ? [`Standing orders that staff set up, and that go on in your name: ${orders.length}.`]
          : []),
      ],
      confirmLabel: "Move account",
    });

    await db.updateTable("accounts").set({ branchId }).where("id", "=", accountId).execute();
    const line = {
      book: bookOf(account),
      description: `Account ${inGroupsOfFour(account.number)} moved to ${to}`,
    };
    const lines = [
      { ...line, branchId: account.branchId, amountMinor: -balanceMinor },
      { ...line, branchId, amountMinor: balanceMinor },
    ];
    const [posted] = await postByBank(
      context,
      balanceMinor === 0n ? [] : [{ kind: "move", lines, dayBound: true }],
      caller.id,
    );
    await tellHolders(
      context,
      account,
      `Your account has moved to ${to}`,
      (ending) =>
        `The account ending in ${ending} is now served at ${to}. Its number stays the same.`,
    );
    audit({
      ...posted,
      from: account.branchName,
      to,
      amount: toDecimal(balanceMinor, bank.decimals),
    });
    return { accountId };
  },
});
