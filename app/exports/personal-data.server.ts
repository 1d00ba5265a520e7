import { sql } from "kysely";
import { z } from "zod";
import { notPermitted } from "~/access/checks/permits";
import type { BankContext } from "~/access/model/context";
import { inOwnBank } from "~/access/model/in-own-bank";
import { NotFound } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { viewable } from "~/accounts/filtered-accounts.server";
import { type Customer, findPresentCustomer } from "~/customers/customers.server";
import { accountsBehind, demandEveryBranch } from "~/customers/way-in.server";
import type { FileWriter } from "~/files/download";
import { type Piece, zipped } from "~/files/zip.server";
import { ACCOUNT_SECTIONS } from "./account-sections";
import { CUSTOMER_SECTIONS } from "./customer-sections";
import { type Place, pieceAt, type Reach } from "./section.server";

const SECTIONS = [...CUSTOMER_SECTIONS, ...ACCOUNT_SECTIONS];

const ABOUT = `This is what the bank holds on one customer. Each CSV file is UTF-8, and opens in a spreadsheet.
Amounts are in the bank's currency. Documents lie in the folders that the column File names.
`;
const WITHOUT_NOTES = `
What staff have noted for themselves is not in it: contacts, reasons, collateral and the audit trail.
Nor are documents that were uploaded to an account which you share. Ask your branch for those.
`;

/** A download runs its operation again for each piece, so that it holds one at a time. */
interface Batch {
  piece: Piece | null;
  next: { place: Place } | null;
}

// An object, which only the download itself can send.
const place = z
  .object({
    section: z.int().min(0),
    isAtFiles: z.boolean().optional(),
    after: z.string().optional(),
  })
  .optional();

async function batchAt(
  context: BankContext,
  { id, loginId }: Customer,
  at: Place | undefined,
): Promise<Batch> {
  const { db, caller } = context;
  const withStaffNotes = caller.bank !== null;
  if (!at)
    return {
      piece: { file: "README.txt", content: withStaffNotes ? ABOUT : ABOUT + WITHOUT_NOTES },
      next: { place: { section: 0 } },
    };

  const accounts = await db
    .selectFrom("accounts")
    .select([
      "id",
      sql<boolean>`exists (select from account_parties where account_id = accounts.id)`.as(
        "wasShared",
      ),
    ])
    .where("id", "in", accountsBehind(db, id))
    .where(viewable(caller))
    .execute();
  const where: Reach["where"] = ({ whose }) => {
    if (!whose) return null;
    const own = accounts.filter(
      ({ wasShared }) => withStaffNotes || !(wasShared && whose.isOneHolders),
    );
    const values = { customer: [id], login: [loginId], account: own.map((account) => account.id) };
    const ways = (["customer", "account", "login"] as const).flatMap((way) =>
      whose[way] ? sql`${sql.raw(whose[way])} = any (${values[way]}::uuid[])` : [],
    );
    return sql`(${sql.join(ways, sql` or `)})`;
  };
  const { piece, next } = await pieceAt(context, SECTIONS, { where, withStaffNotes }, at);
  return { piece, next: next && { place: next } };
}

export const exportCustomer = operation({
  name: "customer.export",
  reads: true,
  input: z.object({ customerId: ref("customer"), place }),
  async run(context): Promise<Batch> {
    const { db, input } = context;
    await demandEveryBranch(context, input.customerId);
    return batchAt(context, await findPresentCustomer(db, input.customerId), input.place);
  },
});

const own = z.object({ accountId: ref("account"), place });

/** The account only says which bank is meant. */
export const exportOwnData = operation({
  name: "customer.export-own",
  reads: true,
  sensitive: true,
  input: own,
  run: inOwnBank(async (context, input: z.output<typeof own>): Promise<Batch> => {
    const { db, caller } = context;
    if (caller.viewer) throw notPermitted();
    const { id } = await db
      .selectFrom("customers")
      .select("id")
      .where("loginId", "=", caller.id)
      .executeTakeFirstOrThrow(() => new NotFound());
    return batchAt(context, await findPresentCustomer(db, id), input.place);
  }),
});

export const personalDataZip: FileWriter<Batch> = (_first, batches) => {
  async function* pieces(): AsyncGenerator<Piece> {
    for await (const { piece } of batches) if (piece) yield piece;
  }
  return { fileName: "personal-data.zip", contentType: "application/zip", body: zipped(pieces()) };
};
