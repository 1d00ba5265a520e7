import { z } from "zod";
import type { Bank } from "~/access/model/bank";
import type { BankContext } from "~/access/model/context";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import type { Account } from "~/accounts/accounts.server";
import { findAccount } from "~/accounts/accounts.server";
import type { HistoryLine, Period } from "~/accounts/history.server";
import { historyOf, lastLineUpTo } from "~/accounts/history.server";
import { heldBy } from "~/accounts/holders/holders.server";
import { endingOf } from "~/values/account-number-format";
import { businessDate } from "~/values/business-date";
import { addDays, earlier, later } from "~/values/calendar";
import { period } from "~/values/day";

const LINES_A_BATCH = 1000;

/** A statement's heading and balances, with one batch of its lines, oldest first. */
export interface Statement {
  bank: Bank & { address: string };
  account: Account;
  heldBy: string;
  from: string;
  to: string;
  issuedAt: Date;
  openingMinor: bigint;
  closingMinor: bigint;
  lines: HistoryLine[];
  /** What to add to the input for the next batch. */
  next: Record<string, string> | null;
}

const lineId = z
  .string()
  .regex(/^\d{1,18}$/)
  .transform(BigInt)
  .optional();

export const statementFields = period.safeExtend({ accountId: ref("account") });

export const readStatement = operation({
  name: "statement.view",
  reads: true,
  input: statementFields.safeExtend({ afterLine: lineId, lastLine: lineId }),
  run: (context) => statementOf(context, context.input),
});

interface Wanted extends Period {
  accountId: string;
  afterLine?: bigint | undefined;
  lastLine?: bigint | undefined;
}

export async function statementOf(
  { db, bank, now }: Pick<BankContext, "db" | "bank" | "now">,
  wanted: Wanted,
  batchSize = LINES_A_BATCH,
): Promise<Statement> {
  const account = await findAccount(db, wanted.accountId);
  const { address } = await db
    .selectFrom("banks")
    .select("address")
    .where("id", "=", bank.id)
    .executeTakeFirstOrThrow();
  const today = businessDate(bank, now);
  const to = wanted.to ?? later(wanted.from ?? today, today);
  const from = wanted.from ?? earlier(account.openedOn, to);

  const opening = await lastLineUpTo(db, account.id, addDays(from, -1));
  const closing = await lastLineUpTo(db, account.id, to);
  // Later batches stop where the first one saw the end, so that what is posted meanwhile stays out.
  const lastLine = wanted.lastLine ?? closing.lineId;
  const lines = await historyOf(db, account.id, { from, to })
    .where("lines.id", ">", wanted.afterLine ?? opening.lineId)
    .where("lines.id", "<=", lastLine)
    .orderBy("lines.id")
    .limit(batchSize)
    .execute();

  const reached = lines.at(-1)?.lineId ?? lastLine;
  return {
    bank: { ...bank, address },
    account,
    heldBy: await heldBy(db, account),
    from,
    to,
    issuedAt: now,
    openingMinor: opening.balanceMinor,
    closingMinor: closing.balanceMinor,
    lines,
    next:
      reached < lastLine
        ? { from, to, afterLine: String(reached), lastLine: String(lastLine) }
        : null,
  };
}

export function describeLine({ description, remarks }: HistoryLine): string {
  return remarks ? `${description}: ${remarks}` : description;
}

export function statementFileName({ account, from, to }: Statement, extension: string): string {
  return `statement-${endingOf(account.number)}-${from}-to-${to}.${extension}`;
}
