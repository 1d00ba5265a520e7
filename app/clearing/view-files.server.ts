import { sql } from "kysely";
import { z } from "zod";
import { NotFound } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { CSV_TYPE } from "~/files/csv.server";
import {
  NEWEST_PAYMENT_FIRST,
  selectPayments,
  shownPayment,
} from "~/payments/outside/payments.server";
import { listQuery, matching } from "~/values/list-query.server";
import { money } from "~/values/money";
import type { Database } from "~db/connection";
import { pageOf } from "~db/paging";
import { PAYMENT_STATUSES } from "~db/vocabulary";

const VIEWS = { permission: "payment.view", reads: true } as const;
const paging = { after: listQuery.after, before: listQuery.before, limit: listQuery.limit };

function selectFiles(db: Database) {
  return db
    .selectFrom("paymentFiles")
    .select(["id", "messageId", "format", "payments", "totalMinor", "executeOn", "madeAt"])
    .select([
      sql<string>`(select name from correspondents where id = correspondent_id)`.as(
        "correspondent",
      ),
      sql<string>`(select name from logins where id = made_by)`.as("madeBy"),
      sql<number>`(select count(*)::int from outside_payments where file_id = payment_files.id and status = 'filed')`.as(
        "unconfirmed",
      ),
    ]);
}

export const listPaymentFiles = operation({
  ...VIEWS,
  name: "payment.list-files",
  input: z.object(paging),
  async run({ db, bank, input }) {
    const page = await pageOf(
      selectFiles(db),
      sql.ref("id"),
      { by: sql.ref("madeAt"), type: "timestamptz", descending: true },
      input,
    );
    return {
      timeZone: bank.timeZone,
      files: {
        ...page,
        rows: page.rows.map(({ totalMinor, ...file }) => ({
          ...file,
          total: money(totalMinor, bank),
        })),
      },
    };
  },
});

export const viewPaymentFile = operation({
  ...VIEWS,
  name: "payment.view-file",
  input: z.object({ fileId: ref("payment-file"), ...paging }),
  async run({ db, bank, input, offer }) {
    const { totalMinor, ...file } = await selectFiles(db)
      .where("id", "=", input.fileId)
      .executeTakeFirstOrThrow();
    const page = await pageOf(
      selectPayments(db).where("fileId", "=", file.id),
      null,
      { ...NEWEST_PAYMENT_FIRST, descending: false },
      input,
    );
    return {
      file: {
        ...file,
        total: money(totalMinor, bank),
        extension: file.format === "csv" ? "csv" : "xml",
      },
      payments: { ...page, rows: page.rows.map((payment) => shownPayment(payment, bank)) },
      timeZone: bank.timeZone,
      offers: { download: offer("payment.file"), reject: offer("payment.reject", "serve") },
    };
  },
});

/** The bytes that were made, whatever has become of its payments since. */
export const downloadPaymentFile = operation({
  name: "payment.download-file",
  permission: "payment.file",
  reads: true,
  input: z.object({ fileId: ref("payment-file") }),
  async run({ db, input }) {
    const { messageId, format, content } = await db
      .selectFrom("paymentFiles")
      .select(["messageId", "format", "content"])
      .where("id", "=", input.fileId)
      .executeTakeFirstOrThrow(() => new NotFound());
    return format === "csv"
      ? { fileName: `${messageId}.csv`, contentType: CSV_TYPE, content }
      : { fileName: `${messageId}.xml`, contentType: "application/xml", content };
  },
});

export const listPayments = operation({
  name: "payment.view",
  reads: true,
  input: z.object({ ...listQuery, status: z.enum(PAYMENT_STATUSES).optional().catch(undefined) }),
  async run({ db, bank, input, offer }) {
    const words = sql<string>`lower(concat_ws(' ', end_to_end_id, iban, account_number, name, payer_name))`;
    const query = selectPayments(db)
      .where((eb) => eb.and({ status: input.status }))
      .where(matching(words, input.q));
    const page = await pageOf(query, null, NEWEST_PAYMENT_FIRST, input);
    return {
      payments: { ...page, rows: page.rows.map((payment) => shownPayment(payment, bank)) },
      reject: offer("payment.reject", "serve"),
    };
  },
});
