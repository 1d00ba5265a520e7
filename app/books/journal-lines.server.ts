import type { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { maybeAccount } from "~/access/references/declare";
import { describeAccount } from "~/accounts/accounts.server";
import { type ReadyAccount, readyFor } from "~/accounts/money/ready-account.server";
import { holdBusinessDay } from "~/ledger/business-day.server";
import { CASH_BOOKS, isStarred, titleOf } from "~/ledger/chart";
import { type ChartAccount, chartQuery } from "~/ledger/chart.server";
import type { Line } from "~/ledger/entry";
import { businessDate } from "~/values/business-date";
import { formatMonth } from "~/values/format-day";
import { type TypedAmount, toMinor, typedAmount } from "~/values/typed-amount";
import { numberOrCode } from "./chart-code";
import { JOURNAL_ROWS } from "./journal-rows";

export const rowFields: Record<`${"account" | "debit" | "credit"}${number}`, z.ZodOptional> =
  Object.fromEntries(
    JOURNAL_ROWS.flatMap((row) => [
      [
        `account${row}`,
        maybeAccount(numberOrCode, (input) =>
          input[`debit${row}`] ? "money-out" : "money-in",
        ).optional(),
      ],
      [`debit${row}`, typedAmount.optional()],
      [`credit${row}`, typedAmount.optional()],
    ]),
  );

export interface JournalLine {
  line: Line;
  title: string;
  account?: ReadyAccount;
}

interface TypedRow {
  account?: z.output<typeof numberOrCode>;
  debit?: TypedAmount;
  credit?: TypedAmount;
}

/** The rows that are filled in, each checked against the chart or its customer's account. */
export async function journalLinesOf(
  context: BankContext,
  input: object,
  branchId: string,
  description: string,
): Promise<JournalLine[]> {
  const chart = await lockedChart(context);
  const lines: JournalLine[] = [];
  for (const row of JOURNAL_ROWS) {
    const [account, debit, credit] = ["account", "debit", "credit"].map((field) =>
      Reflect.get(input, `${field}${row}`),
    );
    const typed: TypedRow = { account, debit, credit };
    const amount = typed.debit ?? typed.credit;
    if (!typed.account && !amount) continue;
    const refuse = (code: string, message: string, field = "account"): never => {
      throw new Refusal(code, message, `${field}${row}`);
    };
    if (!typed.account) return refuse("no-account", "Name the account that this amount goes to.");
    if (!amount || (debit && credit))
      return refuse("debit-or-credit", "Give either a debit or a credit.", "debit");
    const amountMinor =
      toMinor(amount, context.bank, { field: `${debit ? "debit" : "credit"}${row}` }) *
      (debit ? -1n : 1n);

    if (typeof typed.account === "string") {
      if (lines.some((earlier) => earlier.account?.number === typed.account))
        refuse("named-twice", "A journal names a customer's account once.");
      lines.push(
        await customerLine(context, typed.account, { amountMinor, description }).catch(
          (error: unknown) => {
            if (error instanceof Refusal) return refuse(error.code, error.message);
            throw error;
          },
        ),
      );
      continue;
    }
    const { code } = typed.account;
    const own =
      chart.find((one) => one.code === code) ??
      refuse("no-such-account", `No account of the chart has the code ${code}.`);
    if (isStarred(own.book))
      refuse(
        "starred-account",
        `${titleOf(own)} always equals its own records, so it takes no journal.`,
      );
    if (own.retiredAt) refuse("retired-account", `${titleOf(own)} has been retired.`);
    // What partners are paid through belongs to the bank as a whole.
    const line = {
      book: own.book,
      branchId: own.book === "settlement" ? null : branchId,
      amountMinor,
      description,
    };
    lines.push({ line, title: titleOf(own) });
  }
  return lines;
}

/** Shared, so that nobody retires an account under a journal that is being posted. */
function lockedChart({ db }: BankContext): Promise<ChartAccount[]> {
  return chartQuery(db).orderBy("id").forShare().execute();
}

async function customerLine(
  context: BankContext,
  number: string,
  moved: Pick<Line, "amountMinor" | "description">,
): Promise<JournalLine> {
  const { id } = await context.db
    .selectFrom("accounts")
    .select("id")
    .where("number", "=", number)
    .executeTakeFirstOrThrow();
  const account = await readyFor(context, id, { amountMinor: moved.amountMinor });
  return {
    account,
    line: { ...moved, book: "customer", accountId: id },
    title: `${account.holderName}, ${describeAccount(account)}`,
  };
}

/** The date of its own that a journal gets, or none if it is for today. */
export async function dateBack(
  { db, bank, now }: BankContext,
  date: string | undefined,
  lines: Line[],
): Promise<string | undefined> {
  const today = businessDate(bank, now);
  if (!date || date === today) return undefined;
  const refuse = (code: string, message: string): never => {
    throw new Refusal(code, message, "date");
  };
  if (date > today) refuse("future-date", "A journal cannot be dated after today.");
  // The lock is read under what its setter waits for, so it cannot move before the commit.
  await holdBusinessDay({ db, bank, now });
  const { lockedThrough } = await db
    .selectFrom("banks")
    .select("lockedThrough")
    .executeTakeFirstOrThrow();
  if (lockedThrough && date <= lockedThrough)
    refuse(
      "month-locked",
      `The books are locked to the end of ${formatMonth(lockedThrough, bank.locale)}. Choose a later date.`,
    );
  if (lines.some(({ book, accountId }) => accountId || CASH_BOOKS.includes(book)))
    refuse("not-back-dated", "A journal that touches cash or a customer's account is dated today.");
  return date;
}
