import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { factsOf } from "~/accounts/accounts.server";
import { chargeFees, feeFacts } from "~/accounts/fees/charges.server";
import { tellMoneyLeft } from "~/accounts/mail-holder.server";
import { afterMoneyIn } from "~/accounts/money/after-money-in.server";
import type { Receipt } from "~/accounts/money/money-form.server";
import { findLocked } from "~/accounts/money/ready-account.server";
import { clearEarlyUse } from "~/accounts/spending/early-use.server";
import { findEntry } from "~/ledger/entries.server";
import { post } from "~/ledger/post.server";
import { chargesOn } from "~/products/fees/fee";
import { formatMinor, toDecimal } from "~/values/money";
import { paragraph } from "~/values/text";
import type { ChequeStatus } from "~db/vocabulary";
import { afterUndoing, linkedFacts, undoingOf } from "../undoing.server";
import { endCheque, IN_CLEARING } from "./take-cheque.server";

const whichCheque = z.object({ chequeId: ref("cheque") });

/** The pipeline has locked its account, so of two calls at once the second finds it settled. */
async function findCheque({ db, bank, audit }: BankContext, id: string, among: ChequeStatus[]) {
  const cheque = await db
    .selectFrom("cheques")
    .selectAll()
    .where("id", "=", id)
    .executeTakeFirstOrThrow();
  if (!among.includes(cheque.status))
    throw new Refusal("cheque-settled", `This cheque has already been ${cheque.status}.`);
  audit.created("account", cheque.accountId);
  audit({ cheque: cheque.number, amount: toDecimal(cheque.amountMinor, bank.decimals) });
  return cheque;
}

/** It has been handed to the bank's own bank. Nothing is posted until it clears. */
export const depositCheque = operation({
  name: "cheque.deposit",
  input: whichCheque,
  activity: "serve",
  async run(context): Promise<{ accountId: string }> {
    const { id, accountId } = await findCheque(context, context.input.chequeId, ["received"]);
    await context.db
      .updateTable("cheques")
      .set({ status: "deposited" })
      .where("id", "=", id)
      .execute();
    return { accountId };
  },
});

export const clearCheque = operation({
  name: "cheque.clear",
  input: whichCheque,
  activity: "serve",
  idempotent: true,
  async run(context): Promise<{ accountId: string }> {
    const { db, input, bank, review } = context;
    const cheque = await findCheque(context, input.chequeId, IN_CLEARING);
    const { accountId, branchId, amountMinor, number } = cheque;
    const account = await findLocked(db, accountId);
    review({
      title: `Has cheque ${number} been paid?`,
      facts: factsOf(account),
      figure: ["Paid to the bank's account elsewhere", formatMinor(amountMinor, bank)],
      warnings: ["Any hold on it ends now."],
      confirmLabel: "Clear cheque",
    });

    await clearEarlyUse(context, cheque.id);
    await endCheque(context, cheque, "cleared");
    const description = `Cheque ${number} cleared`;
    await post(context, {
      kind: "clearing",
      causeId: cheque.entryId,
      lines: [
        { book: "other-banks", branchId, amountMinor: -amountMinor, description },
        { book: "cheques", branchId, amountMinor, description },
      ],
    });
    await afterMoneyIn(context, account);
    return { accountId };
  },
});

/** It was not paid, so it comes out of the account again, even if that leaves it overdrawn. */
export const returnCheque = operation({
  name: "cheque.return",
  input: whichCheque.extend({ reason: paragraph(500, "Give the reason that came with it.") }),
  activity: "serve",
  idempotent: true,
  async run(context): Promise<Receipt> {
    const { db, input, bank, audit, review } = context;
    const cheque = await findCheque(context, input.chequeId, [...IN_CLEARING, "cleared"]);
    const { accountId, amountMinor, number } = cheque;
    const account = await findLocked(db, accountId);
    const undoing = await undoingOf(context, await findEntry(db, cheque.entryId), { forced: true });
    review({
      title: `Return cheque ${number}?`,
      facts: [
        ...factsOf(account),
        ["Reason", input.reason],
        ...linkedFacts(undoing, bank),
        ...feeFacts(chargesOn(account.fees, "returned-cheque", amountMinor), bank),
      ],
      figure: ["Taken from the account", formatMinor(amountMinor, bank)],
      warnings:
        account.kind !== "loan" && account.balanceMinor < amountMinor
          ? ["This leaves the account overdrawn."]
          : [],
      confirmLabel: "Return cheque",
      destructive: true,
    });

    await endCheque(context, cheque, "returned");
    const description = `Cheque ${number} returned`;
    const from = cheque.status === "cleared" ? "other-banks" : "cheques";
    const lines = undoing.entry.lines.map((line) => ({
      ...line,
      description,
      book: line.accountId ? line.book : from,
    }));
    const posted = await post(
      context,
      { ...undoing.entry, lines, reason: input.reason, cannotWait: cheque.status !== "cleared" },
      undoing.linked,
    );
    await afterUndoing(context, undoing);
    await chargeFees(context, accountId, "returned-cheque", amountMinor);
    await tellMoneyLeft(context, account, amountMinor, description, posted);
    audit({ ...posted, reason: input.reason });
    return { ...posted, accountId };
  },
});
