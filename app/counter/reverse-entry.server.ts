import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { describeAccount } from "~/accounts/accounts.server";
import { tellMoneyLeft } from "~/accounts/mail-holder.server";
import { CASH_BOOKS } from "~/ledger/chart";
import { findEntry } from "~/ledger/entries.server";
import type { Entry } from "~/ledger/entry";
import { sizeOf } from "~/ledger/entry";
import type { Posted } from "~/ledger/post.server";
import { post, postAcross } from "~/ledger/post.server";
import { cancelPaymentOf, reopenItemOf } from "~/payments/outside/undo.server";
import { checkPartnerLimit, lockPartnershipWith } from "~/payments/partners/partnerships.server";
import { formatMinor } from "~/values/money";
import { paragraph } from "~/values/text";
import { cancelChequeOf } from "./cheques/take-cheque.server";
import { whyIrreversible } from "./reversible";
import { afterUndoing, linkedFacts, type Undoing, undoingOf } from "./undoing.server";

export const reverseEntry = operation({
  name: "entry.reverse",
  input: z.object({ entryId: ref("entry"), reason: paragraph(500, "Give a reason.") }),
  idempotent: true,
  async run(context): Promise<Posted> {
    const { db, input, bank, payee: sender, audit, review } = context;
    const original = await findEntry(db, input.entryId);
    const refusal = whyIrreversible(original);
    if (refusal) throw refusal;

    await cancelChequeOf(context, original.id);
    await cancelPaymentOf(context, original.id);
    const undoing = await undoingOf(context, original);
    const { effects, linked } = undoing;
    const lines = await reopenItemOf(
      context,
      original.id,
      undoing.entry.lines,
      "Its credit to a customer was reversed.",
    );
    const here = { ...undoing.entry, lines, reason: input.reason };
    const there =
      sender && original.counterpartId
        ? await returnTo(context, sender.bankId, original.counterpartId, here)
        : null;

    review({
      title: there ? "Return this transfer?" : "Reverse this entry?",
      facts: [
        ["Entry", original.reference],
        ["Reason", input.reason],
        ...effects.map(({ account, amountMinor }): [string, string] => [
          amountMinor < 0n ? "Taken from" : "Given back to",
          `${account.holderName}, ${describeAccount(account)}`,
        ]),
        ...linkedFacts(undoing, bank),
        ...cashFacts(here),
      ],
      figure: ["Amount", formatMinor(sizeOf(here), bank)],
      confirmLabel: there ? "Return transfer" : "Reverse entry",
      destructive: true,
    });

    const { entryId, reference } =
      sender && there
        ? await postAcross(context, [here, linked], sender.bankId, [there.entry, there.linked])
        : await post(context, here, linked);
    await afterUndoing(context, undoing);
    const posted = { entryId, reference };
    for (const { account, amountMinor } of effects.filter((effect) => effect.amountMinor < 0n)) {
      await tellMoneyLeft(
        context,
        account,
        -amountMinor,
        `Reversal of ${original.reference}`,
        posted,
      );
    }
    audit({ ...posted, reverses: original.reference, reason: input.reason });
    return posted;
  },
});

/** The sending bank's half of a returned transfer. Returning is sending, so its limit applies. */
async function returnTo(
  context: BankContext,
  bankId: string,
  entryId: string,
  here: Entry,
): Promise<Undoing> {
  const partnership = await lockPartnershipWith(context, bankId);
  if (!partnership) throw new Error("An entry crossed to a bank that was never a partner.");
  await checkPartnerLimit(context, partnership, sizeOf(here));

  return context.inBank(bankId, async (sender) =>
    undoingOf(sender, await findEntry(sender.db, entryId), { discreet: true }),
  );
}

function cashFacts({ lines }: Entry): [string, string][] {
  return lines
    .filter(({ book }) => CASH_BOOKS.includes(book))
    .map(({ tillId, amountMinor }) => [
      tillId ? "The teller's till" : "Branch cash",
      amountMinor > 0n ? "Goes down by the amount" : "Goes up by the amount",
    ]);
}
