import { sql } from "kysely";
import { z } from "zod";
import { operation } from "~/access/operation.server";
import { mention } from "~/access/references/declare";
import { asText, csvDownload } from "~/files/csv.server";
import type { FileWriter } from "~/files/download";
import { titleOf } from "~/ledger/chart";
import { chartOf } from "~/ledger/chart.server";
import { balanceOf } from "~/ledger/totals.server";
import { businessDate } from "~/values/business-date";
import { listQuery } from "~/values/list-query.server";
import { type Money, money } from "~/values/money";
import { pageOf } from "~db/paging";
import { correspondentsOf } from "../correspondents.server";
import { findItem, ownLinesIn, selectItems, shownItem } from "./items.server";
import { takesItems, whichItem } from "./place-money.server";
import { candidatesFor, suggestionsFor } from "./suggest.server";

const VIEWS = { permission: "payment.view", reads: true } as const;
const ITEMS_A_PAGE = 10;
const MOST_IN_A_REPORT = 2000;

export const listOpenItems = operation({
  ...VIEWS,
  name: "reconcile.list",
  input: z.object({ after: listQuery.after, before: listQuery.before, limit: listQuery.limit }),
  async run(context) {
    const { db, bank, input, offer } = context;
    const page = await pageOf(
      selectItems(db).where("openMinor", "<>", 0n),
      null,
      { by: sql.ref("position"), type: "bigint" },
      { ...input, limit: input.limit ?? ITEMS_A_PAGE },
    );
    const reconciling = offer("payment.reconcile", "serve");
    const rows = [];
    for (const item of page.rows)
      rows.push({
        ...shownItem(item, bank),
        suggestions: reconciling ? await suggestionsFor(context, item) : [],
      });
    const all = await db
      .selectFrom("statementItems")
      .select([
        sql<number>`count(*)::int`.as("count"),
        sql<string>`coalesce(sum(open_minor) filter (where not is_opening), 0)`.as("total"),
      ])
      .where("openMinor", "<>", 0n)
      .executeTakeFirstOrThrow();
    return {
      items: { ...page, rows },
      count: all.count,
      unidentified: money(BigInt(all.total), bank),
      offer: reconciling,
    };
  },
});

export const viewItem = operation({
  name: "reconcile.view",
  permission: "payment.reconcile",
  reads: true,
  input: whichItem,
  async run(context) {
    const { db, bank, input, offer } = context;
    const item = await findItem(db, input.itemId);
    const candidates = item.openMinor === 0n ? null : await candidatesFor(context, item);
    return {
      item: shownItem(item, bank),
      candidates,
      suggestions: candidates ? await suggestionsFor(context, item, candidates) : [],
      chart: (await chartOf(db))
        .filter(takesItems)
        .map((account) => ({ value: account.code, label: titleOf(account) })),
      offer: offer("payment.reconcile", "serve"),
    };
  },
});

interface Row {
  id: string;
  to?: string | undefined;
  date: string;
  description: string;
  amount: Money;
}

/** Ties a correspondent's last closing balance to our own books. `unexplained` is zero unless the books are wrong. */
export const viewReconciliation = operation({
  ...VIEWS,
  name: "reconcile.report",
  input: z.object({ correspondentId: mention("correspondent").optional() }),
  async run({ db, bank, now, input, offer }) {
    const [all, today] = [await correspondentsOf(db), businessDate(bank, now)];
    const at = all.find(({ id }) => id === (input.correspondentId ?? id));
    const correspondents = all.map(({ id, name }) => ({ value: id, label: name }));
    if (!at) return { correspondents, report: null };

    const open = await selectItems(db)
      .where("correspondentId", "=", at.id)
      .where("openMinor", "<>", 0n)
      .orderBy("position")
      .limit(MOST_IN_A_REPORT)
      .execute();
    const ours = await ownLinesIn(db, [at.book], undefined, MOST_IN_A_REPORT);
    const sent = await db
      .selectFrom("paymentFiles")
      .innerJoin("outsidePayments", "fileId", "paymentFiles.id")
      .select([
        "paymentFiles.id",
        "messageId",
        "executeOn",
        sql<bigint>`sum(amount_minor)::bigint`.as("leftMinor"),
      ])
      .where((eb) => eb.and({ correspondentId: at.id, status: "filed" }))
      .groupBy("paymentFiles.id")
      .orderBy("madeAt")
      .execute();
    const itemRow =
      (sign: bigint) =>
      ({ id, bookedOn, name, reference, note, openMinor }: (typeof open)[number]): Row => ({
        id,
        to: offer("payment.reconcile") ? `/reconciliation/${id}` : undefined,
        date: bookedOn,
        description: [name, reference || note].filter(Boolean).join(": "),
        amount: money(sign * openMinor, bank),
      });
    const openings = open.filter(({ isOpening }) => isOpening);
    const [theirsMinor, oursMinor] = [
      at.closingMinor ?? 0n,
      -(await balanceOf(db, [at.book], { to: today })),
    ];
    const explainedMinor =
      ours.reduce((sum, line) => sum + line.amountMinor, 0n) - (openings[0]?.openMinor ?? 0n);
    return {
      correspondents,
      report: {
        ...{ correspondentId: at.id, name: at.name, closedOn: at.closedOn, today },
        theirs: money(theirsMinor, bank),
        /** Each is added to their balance to give ours. */
        differences: [
          ...openings
            .map(itemRow(-1n))
            .map((row) => ({ ...row, description: "Opening balance, not yet in our books" })),
          ...ours.toReversed().map(
            ({ id, entryId, date, description, amountMinor }): Row => ({
              id,
              to: `/books/entries/${entryId}`,
              date,
              description: description ?? "",
              amount: money(amountMinor, bank),
            }),
          ),
        ],
        ours: money(oursMinor, bank),
        unexplained: money(oursMinor - theirsMinor - explainedMinor, bank),
        /** In both balances, and in Unidentified receipts. */
        unidentified: open.filter(({ isOpening }) => !isOpening).map(itemRow(1n)),
        /** In neither balance yet, and in Payments in transit. */
        inTransit: sent.map(
          ({ id, messageId, executeOn, leftMinor }): Row => ({
            id,
            to: `/payment-files/${id}`,
            date: executeOn,
            description: `The file ${messageId}`,
            amount: money(-leftMinor, bank),
          }),
        ),
        isCut: Math.max(open.length, ours.length) === MOST_IN_A_REPORT,
      },
    };
  },
});

type Report = Awaited<ReturnType<typeof viewReconciliation.run>>;

export const reconciliationCsv: FileWriter<Report> = ({ report }) =>
  csvDownload(
    "reconciliation.csv",
    ["Part", "Date", "Description", "Amount"],
    report ? [report] : [],
    (all) => {
      const rows = (part: string, some: Row[]): string[][] =>
        some.map(({ date, description, amount }) => [
          part,
          date,
          asText(description),
          amount.amount,
        ]);
      return [
        ["Their closing balance", all.closedOn ?? "", asText(all.name), all.theirs.amount],
        ...rows("Difference", all.differences),
        ["Unexplained", "", "", all.unexplained.amount],
        ["Our balance", all.today, asText(all.name), all.ours.amount],
        ...rows("Unidentified", all.unidentified),
        ...rows("In transit", all.inTransit),
      ];
    },
  );
