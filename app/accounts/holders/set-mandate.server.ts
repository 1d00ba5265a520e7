import { z } from "zod";
import { asWrittenBy } from "~/access/model/bank";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { clearAmount, clearPayout } from "~/ledger/acting-alone.server";
import { signersOf } from "~/ledger/mandate.server";
import { type Denomination, formatMinor, toDecimal } from "~/values/money";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { factsOf, findAccount } from "../accounts.server";
import { tellHolders } from "../mail-holder.server";
import { stakeIn } from "./holders.server";

const inWords = (aboveMinor: bigint | null, bank: Denomination): string =>
  aboveMinor === null
    ? "Any one signs"
    : `Two sign above ${formatMinor(aboveMinor, bank)} in a day`;

export const setMandate = operation({
  name: "holder.set-mandate",
  input: z.object({
    accountId: ref("account"),
    amount: typedAmount.optional().describe("Two sign above it. Without it, any one does."),
  }),
  activity: "serve",
  approvable: true,
  async run(context): Promise<{ accountId: string }> {
    const { db, bank, audit, review } = context;
    const { accountId, amount } = context.input;
    const [account, before] = [await findAccount(db, accountId), context.mandateOn(accountId)];
    const after = amount ? toMinor(amount, bank, { allowZero: true }) : null;
    if (after === before)
      throw new Refusal("mandate-unchanged", "This is the mandate that it has.", "amount");
    if (after !== null && (await signersOf(db, accountId)).length < 2)
      throw new Refusal(
        "one-signer",
        "Two signatures need two signers. Add another first.",
        "amount",
      );

    const isLooser = before !== null && (after === null || after > before);
    review({
      title: "Change this account's mandate?",
      facts: [
        ...factsOf(account),
        ["Now", inWords(before, bank)],
        ["From now on", inWords(after, bank)],
      ],
      warnings: [
        isLooser
          ? "One signer can then move more alone."
          : "A standing order that only one has signed is held to it too. A loan's collection, a guarantee or a move at maturity that is already arranged goes on.",
      ],
      confirmLabel: "Change mandate",
    });
    if (isLooser) {
      clearAmount(context, stakeIn(account), "This loosens the mandate of an account with");
      await clearPayout(context, account.customerId, stakeIn(account));
    }
    await db
      .updateTable("accounts")
      .set({ twoSignAboveMinor: after })
      .where("id", "=", accountId)
      .execute();
    await tellHolders(
      context,
      account,
      "Your account's mandate has changed",
      (ending) =>
        `For the account ending in ${ending}, it now says: ${inWords(after, asWrittenBy(bank))}. If you did not expect this, tell your branch at once.`,
      "/holders",
    );
    const shown = (minor: bigint | null): string | null =>
      minor === null ? null : toDecimal(minor, bank.decimals);
    audit({ before: shown(before), after: shown(after) });
    return { accountId };
  },
});
