import { sql } from "kysely";
import { z } from "zod";
import { inOwnBank } from "~/access/model/in-own-bank";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { describeAccount, findAccount } from "~/accounts/accounts.server";
import { lastLineUpTo } from "~/accounts/history.server";
import { heldBy } from "~/accounts/holders/holders.server";
import type { FileWriter } from "~/files/download";
import { letterheadOf, type Paper, paperDownload } from "~/files/paper.server";
import { printableLocale } from "~/files/printable-locale";
import { endingOf } from "~/values/account-number-format";
import { businessDate } from "~/values/business-date";
import { earlier } from "~/values/calendar";
import { formatDay } from "~/values/format-day";
import { formatMinor, money } from "~/values/money";
import { countWithin } from "~/values/whole-number";

const asked = z.object({
  accountId: ref("account"),
  year: countWithin(1900, 2999, "Enter a year, such as 2026.")
    .optional()
    .describe("A calendar year. By default, the last."),
});

/** What an account earned, was charged and had withheld in a calendar year, by the days on which it was posted. */
export const readCertificate = operation({
  name: "statement.certificate",
  permission: "statement.view",
  reads: true,
  input: asked,
  run: inOwnBank(async ({ db, bank, now }, input: z.output<typeof asked>) => {
    const [account, today] = [await findAccount(db, input.accountId), businessDate(bank, now)];
    const printed = { ...bank, locale: printableLocale(bank.locale) };
    const [opened, present] = [Number(account.openedOn.slice(0, 4)), Number(today.slice(0, 4))];
    const { year = Math.max(opened, present - 1) } = input;
    if (year < opened || year > present)
      throw new Refusal("year-out-of-range", `Choose a year from ${opened} to ${present}.`, "year");
    const [from, to] = [`${year}-01-01`, earlier(`${year}-12-31`, today)];

    // The bank's own side of each entry says what it was, whether it was posted, corrected or reversed.
    const { rows } = await sql<{ book: string; minor: string }>`
      select other.book, -sum(other.amount_minor) as minor
      from lines own join entries on entries.id = own.entry_id
      join lines other on other.entry_id = own.entry_id and other.account_id is null
      where own.account_id = ${account.id} and own.business_date between ${from} and ${to}
        and coalesce((select kind from entries first where first.id = entries.reverses_id), kind)
          in ('interest', 'correction', 'dividend', 'tax')
      group by 1`.execute(db);
    const against = (book: string): bigint =>
      BigInt(rows.find((row) => row.book === book)?.minor ?? 0);
    const [interest, dividends] = [against("interest-paid"), against("retained-earnings")];
    const [tax, charged] = [-against("tax-withheld"), -against("interest-earned")];

    const isLoan = account.kind === "loan";
    // Savings are paid on the day after their period, and a loan is charged on its due date.
    const lastDueOn = isLoan ? to : `${year + 1}-01-01`;
    const isFinal =
      to < today && (account.interestDueOn === null || account.interestDueOn > lastDueOn);
    const fact = (label: string, minor: bigint, isAlways = false): Paper["facts"] =>
      isAlways || minor !== 0n ? [[label, formatMinor(minor, printed)]] : [];
    const paper: Paper = {
      bank: await letterheadOf(db),
      title: `Certificate of interest and tax, ${year}`,
      facts: [
        ["Held by", await heldBy(db, account)],
        ["Account", describeAccount(account)],
        ["Period", `${formatDay(from, printed.locale)} to ${formatDay(to, printed.locale)}`],
        ...fact("Interest earned, before tax", interest, !isLoan),
        ...fact("Dividends, before tax", dividends),
        ...fact("Tax withheld", tax, !isLoan),
        ...fact("Received after tax", interest + dividends - tax, !isLoan),
        ...fact("Interest charged", charged, isLoan),
        ...fact("Balance at the end", (await lastLineUpTo(db, account.id, to)).balanceMinor, true),
        ["Written on", formatDay(today, printed.locale)],
      ],
      paragraphs: [
        "These are the amounts that were posted to the whole account in this period, with any corrections.",
        ...(isFinal
          ? []
          : ["This is provisional: the year's last interest has not been posted yet."]),
      ],
    };
    return {
      ...{ year, isFinal, paper },
      ending: endingOf(account.number),
      interest: money(interest, bank),
      dividends: money(dividends, bank),
      tax: money(tax, bank),
      charged: money(charged, bank),
    };
  }),
});

export const certificatePdf: FileWriter<{ year: number; ending: string; paper: Paper }> = ({
  year,
  ending,
  paper,
}) => paperDownload(`certificate-${ending}-${year}.pdf`, paper);
