import { sql } from "kysely";
import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { percentOf } from "~/interest/arithmetic";
import { bookInterestDue } from "~/interest/book-interest.server";
import { type Declared, dividendOn } from "~/interest/dividend";
import { termsOn } from "~/interest/rates.server";
import { clearAmount } from "~/ledger/acting-alone.server";
import { type Entry, linesAgainst } from "~/ledger/entry";
import { postByBank } from "~/ledger/post.server";
import { findAccountType } from "~/products/account-types.server";
import { businessDate } from "~/values/business-date";
import { day } from "~/values/day";
import { formatDay } from "~/values/format-day";
import { formatRate } from "~/values/format-rate";
import { formatMinor, money, toDecimal } from "~/values/money";
import { pacedMap } from "~/values/pace.server";
import { plainRate, rate } from "~/values/rate";

const ACCOUNTS_A_SET = 200;

export const listDividends = operation({
  name: "dividend.list",
  permission: "dividend.declare",
  reads: true,
  input: z.object({ accountTypeId: ref("account-type") }),
  async run(context) {
    const { db, input, bank } = context;
    const paid = await db
      .selectFrom("dividends")
      .select(["id", "firstDay", "lastDay", "rate", "totalMinor"])
      .where("accountTypeId", "=", input.accountTypeId)
      .orderBy("lastDay", "desc")
      .execute();
    return {
      type: await findAccountType(context, input.accountTypeId),
      dividends: paid.map(({ totalMinor, ...one }) => ({
        ...one,
        rate: plainRate(one.rate),
        total: money(totalMinor, bank),
      })),
    };
  },
});

/** The type is locked, so of two declarations at once the second finds its days paid. All are paid, or none. */
export const declareDividend = operation({
  name: "dividend.declare",
  input: z.object({ accountTypeId: ref("account-type"), firstDay: day, lastDay: day, rate }),
  idempotent: true,
  async run(context): Promise<{ dividendId: string }> {
    const { db, now, input, bank, caller, audit, review } = context;
    const today = businessDate(bank, now);
    const type = await findAccountType(context, input.accountTypeId);
    if (!type.isShares)
      throw new Refusal(
        "not-shares",
        `${type.name} is not member shares, so it earns no dividend.`,
      );
    await checkPeriod(context, input, today);

    const { taxRate } = await termsOn(db, type.id, today);
    const shares = (
      await pacedMap(
        await holdingsOf(context, type.id, input),
        ({ balanceDays, taxExempt, ...account }) => {
          const amountMinor = dividendOn(BigInt(balanceDays), input.rate);
          return {
            ...account,
            amountMinor,
            taxMinor: taxExempt ? 0n : percentOf(amountMinor, taxRate ?? "0"),
          };
        },
      )
    ).filter(({ amountMinor }) => amountMinor > 0n);
    const sum = (field: "amountMinor" | "taxMinor"): bigint =>
      shares.reduce((total, one) => total + one[field], 0n);
    const totalMinor = sum("amountMinor");
    if (totalMinor === 0n)
      throw new Refusal(
        "nothing-to-pay",
        "At this rate, no open account earns anything over these days.",
        "rate",
      );
    review({
      title: "Declare this dividend?",
      facts: [
        ["Shares", type.name],
        [
          "Period",
          `${formatDay(input.firstDay, bank.locale)} to ${formatDay(input.lastDay, bank.locale)}`,
        ],
        ["Yearly rate", formatRate(input.rate, bank.locale)],
        ["Accounts", String(shares.length)],
        ["Tax to withhold", formatMinor(sum("taxMinor"), bank)],
      ],
      figure: ["Paid out of retained earnings", formatMinor(totalMinor, bank)],
      warnings: [
        "It is paid at once, and cannot be reversed. Accounts that have been closed get none.",
      ],
      confirmLabel: "Pay dividend",
    });
    clearAmount(context, totalMinor);

    await db
      .selectFrom("accounts")
      .select("id")
      .where("id", "=", sql<string>`any (${shares.map(({ id }) => id)}::uuid[])`)
      .orderBy("id")
      .forNoKeyUpdate()
      .execute();
    if (!(await isUnchanged(context, shares, input)))
      throw new Refusal("out-of-date", "An account has just changed. Declare it again.");
    const description = `Dividend for ${input.firstDay} to ${input.lastDay}`;
    for (let first = 0; first < shares.length; first += ACCOUNTS_A_SET) {
      const set = shares.slice(first, first + ACCOUNTS_A_SET);
      await bookInterestDue(
        context,
        set.map(({ id }) => id),
        today,
      );
      const entries = set.flatMap((account): Entry[] => [
        {
          kind: "dividend",
          lines: linesAgainst(
            { book: "retained-earnings" },
            account,
            account.amountMinor,
            description,
          ),
        },
        {
          kind: "tax",
          forced: true,
          lines: linesAgainst({ book: "tax-withheld" }, account, -account.taxMinor, "Tax withheld"),
        },
      ]);
      await postByBank(
        context,
        entries.filter(({ lines }) => lines[0]?.amountMinor),
        caller.id,
      );
    }

    const { id } = await db
      .insertInto("dividends")
      .values({ ...input, bankId: bank.id, totalMinor, paidOn: today })
      .returning("id")
      .executeTakeFirstOrThrow();
    audit({ ...input, accounts: shares.length, total: toDecimal(totalMinor, bank.decimals) });
    return { dividendId: id };
  },
});

async function checkPeriod(
  { db, bank }: BankContext,
  { accountTypeId, firstDay, lastDay }: Declared & { accountTypeId: string },
  today: string,
): Promise<void> {
  if (lastDay < firstDay)
    throw new Refusal("invalid-input", "The last day cannot come before the first.", "lastDay");
  if (lastDay >= today)
    throw new Refusal("period-not-ended", "A dividend is for days that have ended.", "lastDay");
  const paid = await db
    .selectFrom("dividends")
    .select(["firstDay", "lastDay"])
    .where("accountTypeId", "=", accountTypeId)
    .where("firstDay", "<=", lastDay)
    .where("lastDay", ">=", firstDay)
    .executeTakeFirst();
  if (paid)
    throw new Refusal(
      "already-declared",
      `A dividend has already been paid for ${formatDay(paid.firstDay, bank.locale)} to ${formatDay(paid.lastDay, bank.locale)}.`,
      "firstDay",
    );
}

/** Each open account, with the closing balances of the period's days added up. */
async function holdingsOf(
  { db }: BankContext,
  typeId: string,
  { firstDay, lastDay }: Declared,
): Promise<{ id: string; branchId: string; taxExempt: boolean; balanceDays: string }[]> {
  const { rows } = await sql<{
    id: string;
    branchId: string;
    taxExempt: boolean;
    balanceDays: string;
  }>`
    select a.id, a.branch_id, c.tax_exempt, (
      select coalesce(sum(amount_minor::numeric * greatest(0, ${lastDay}::date + 1 - greatest(coalesce(value_date, business_date), ${firstDay}::date))), 0)
      from lines where account_id = a.id) as balance_days
    from accounts a join customers c on c.id = a.customer_id
    where a.account_type_id = ${typeId} and a.status <> 'closed' order by a.id`.execute(db);
  return rows;
}

/** The total was worked out before the locks, so that a review holds up no teller. */
async function isUnchanged(
  context: BankContext,
  shares: { id: string; amountMinor: bigint }[],
  declared: Declared & { accountTypeId: string },
): Promise<boolean> {
  const now = new Map(
    (await holdingsOf(context, declared.accountTypeId, declared)).map((one) => [
      one.id,
      one.balanceDays,
    ]),
  );
  return shares.every(
    ({ id, amountMinor }) => dividendOn(BigInt(now.get(id) ?? 0), declared.rate) === amountMinor,
  );
}
