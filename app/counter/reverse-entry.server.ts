import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import type { Account } from "~/accounts/accounts.server";
import { describeAccount } from "~/accounts/accounts.server";
import { tellMoneyLeft } from "~/accounts/mail-holder.server";
import { readyFor } from "~/accounts/money/ready-account.server";
import type { PostedEntry } from "~/ledger/entries.server";
import { findEntry } from "~/ledger/entries.server";
import type { Entry } from "~/ledger/entry";
import { sizeOf } from "~/ledger/entry";
import type { Posted } from "~/ledger/post.server";
import { post, postAcross } from "~/ledger/post.server";
import { checkPartnerLimit, lockPartnershipWith } from "~/payments/partners/partnerships.server";
import { formatMinor } from "~/values/money";
import { paragraph } from "~/values/text";
import { whyIrreversible } from "./reversible";

export const reverseEntry = operation({
  name: "entry.reverse",
  input: z.object({ entryId: ref("entry"), reason: paragraph(500, "Give a reason.") }),
  idempotent: true,
  async run(context): Promise<Posted> {
    const { db, input, bank, payee: sender, audit, review } = context;
    const original = await findEntry(db, input.entryId);
    const refusal = whyIrreversible(original);
    if (refusal) throw refusal;

    const here = { ...mirrorOf(original), reason: input.reason };
    const effects = await effectsOf(context, here);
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
        ...cashFacts(here),
      ],
      figure: ["Amount", formatMinor(sizeOf(here), bank)],
      confirmLabel: there ? "Return transfer" : "Reverse entry",
      destructive: true,
    });

    const posted =
      sender && there
        ? await postAcross(context, here, sender.bankId, there)
        : await post(context, here);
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

function mirrorOf({ id, reference, lines }: PostedEntry): Entry {
  const description = `Reversal of ${reference}`;
  return {
    kind: "reversal",
    reversesId: id,
    lines: lines.map((line) => ({ ...line, description, amountMinor: -line.amountMinor })),
  };
}

/** What the reversal does to each customer's account, once it is known that each can bear it. */
async function effectsOf(
  context: BankContext,
  { lines }: Entry,
  discreet = false,
): Promise<{ account: Account; amountMinor: bigint }[]> {
  const effects = [];
  for (const line of lines) {
    if (line.book !== "customer") continue;
    const { accountId, amountMinor } = line;
    effects.push({
      account: await readyFor(context, accountId, { amountMinor, reversal: true, discreet }),
      amountMinor,
    });
  }
  return effects;
}

/** The sending bank's half of a returned transfer. Returning is sending, so its limit applies. */
async function returnTo(
  context: BankContext,
  bankId: string,
  entryId: string,
  here: Entry,
): Promise<Entry> {
  const partnership = await lockPartnershipWith(context, bankId);
  if (!partnership) throw new Error("An entry crossed to a bank that was never a partner.");
  await checkPartnerLimit(context, partnership, sizeOf(here));

  return context.inBank(bankId, async (sender) => {
    const there = mirrorOf(await findEntry(sender.db, entryId));
    await effectsOf(sender, there, true);
    return there;
  });
}

function cashFacts({ lines }: Entry): [string, string][] {
  return lines
    .filter(({ book }) => book === "cash")
    .map(({ amountMinor }) => [
      "Branch cash",
      amountMinor > 0n ? "Goes down by the amount" : "Goes up by the amount",
    ]);
}
