import { z } from "zod";
import { callersBank } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { listOperation, operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { tellMoneyLeft } from "~/accounts/mail-holder.server";
import { afterMoneyIn } from "~/accounts/money/after-money-in.server";
import { branchChoices, findBranch } from "~/banks/branches/branches.server";
import { VAULT, vaultWarnings } from "~/ledger/cash.server";
import { isStarred } from "~/ledger/chart";
import { chartOf } from "~/ledger/chart.server";
import { type Entry, sizeOf } from "~/ledger/entry";
import { type Posted, post } from "~/ledger/post.server";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { day } from "~/values/day";
import { formatDay } from "~/values/format-day";
import { formatMinor, magnitude, toDecimal } from "~/values/money";
import { text } from "~/values/text";
import { dateBack, journalLinesOf, rowFields } from "./journal-lines.server";

export const viewJournalForm = listOperation({
  name: "journal.post.form",
  permission: "journal.post",
  input: z.object({ purpose: z.string().optional() }),
  async run(context) {
    const bank = callersBank(context);
    const chart = await chartOf(context.db);
    const codeOf = (book: string): string | undefined =>
      chart.find((one) => one.book === book)?.code;
    return {
      currency: bank.currency,
      today: businessDate(bank, context.now),
      branches: await branchChoices(context),
      accounts: chart
        .filter(({ book, retiredAt }) => !isStarred(book) && !retiredAt)
        .map(({ code, name }) => ({ value: code, label: name })),
      capital: context.input.purpose === "capital" ? [codeOf(VAULT.book), codeOf("capital")] : null,
    };
  },
});

export const postJournal = operation({
  name: "journal.post",
  input: z.object({
    branchId: ref("branch", { missing: "Choose a branch." }),
    description: text(140, "Say what it is for."),
    date: day.optional(),
    ...rowFields,
  }),
  idempotent: true,
  async run(context): Promise<Posted> {
    const { db, input, bank, audit, review } = context;
    const { branchId, description } = input;
    const rows = await journalLinesOf(context, input, branchId, description);
    const lines = rows.map(({ line }) => line);
    if (
      !lines.some((line) => line.branchId || line.accountId) ||
      new Set(rows.map(({ title }) => title)).size < 2
    )
      throw new Refusal(
        "too-few-lines",
        "A journal needs at least two lines, on different accounts.",
      );
    const entry: Entry = {
      kind: "journal",
      lines,
      date: await dateBack(context, input.date, lines),
    };
    const creditsMinor = sizeOf(entry);
    const debitsMinor =
      creditsMinor - lines.reduce((sum, { amountMinor }) => sum + amountMinor, 0n);
    const shown = (minor: bigint): string => formatMinor(magnitude(minor), bank);
    if (debitsMinor !== creditsMinor)
      throw new Refusal(
        "unbalanced",
        `This journal is out by ${shown(debitsMinor - creditsMinor)}: its debits are ${shown(debitsMinor)}, and its credits ${shown(creditsMinor)}.`,
      );

    const cashInMinor = lines.reduce(
      (sum, line) => (line.book === VAULT.book ? sum - line.amountMinor : sum),
      0n,
    );
    review({
      title: "Post this journal?",
      facts: [
        ["For", description],
        ["Branch", (await findBranch(db, branchId)).name],
        // As it was asked for, so that a request is still the same when it is approved on a later day.
        ["Date", input.date ? formatDay(input.date, bank.locale) : "Today"],
        ...rows.map(({ title, line }): [string, string] => [
          title,
          `${line.amountMinor < 0n ? "Debit" : "Credit"} ${shown(line.amountMinor)}`,
        ]),
      ],
      figure: ["Amount", shown(creditsMinor)],
      warnings: [
        ...(await vaultWarnings(context, branchId, cashInMinor)),
        ...(entry.date && entry.date < addDays(businessDate(bank, context.now), -365)
          ? ["It is dated more than a year back. Check the year."]
          : []),
      ],
      confirmLabel: "Post journal",
    });

    const posted = await post(context, entry);
    for (const { account, line } of rows) {
      if (account && line.amountMinor < 0n)
        await tellMoneyLeft(context, account, -line.amountMinor, description, posted);
      else if (account) await afterMoneyIn(context, account, posted.entryId);
    }
    audit.created("entry", posted.entryId);
    audit({
      ...posted,
      description,
      date: entry.date,
      amount: toDecimal(creditsMinor, bank.decimals),
    });
    return posted;
  },
});
