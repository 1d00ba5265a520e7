import { sql } from "kysely";
import { z } from "zod";
import { callersBank } from "~/access/model/context";
import { listOperation, operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { listQuery } from "~/values/list-query.server";
import { money } from "~/values/money";
import type { Database } from "~db/connection";
import { pageOf } from "~db/paging";
import { IN_CLEARING } from "./take-cheque.server";

function chequesOf(db: Database) {
  return db
    .selectFrom("cheques")
    .innerJoin("accounts", "accounts.id", "cheques.accountId")
    .innerJoin("customers", "customers.id", "accounts.customerId")
    .select([
      "cheques.id",
      "cheques.number",
      "cheques.status",
      "accountId",
      "entryId",
      "amountMinor",
      "receivedOn",
      "customers.name as holderName",
    ]);
}

export const listCheques = listOperation({
  name: "cheque.list",
  input: z.object({
    ...listQuery,
    status: z
      .enum(["received", "deposited", "cleared", "returned", "cancelled"])
      .optional()
      .catch(undefined),
  }),
  async run(context) {
    const { db, input, scope } = context;
    const bank = callersBank(context);
    const permitted = scope({ branch: "cheques.branchId" });
    const query = chequesOf(db)
      .where(permitted)
      .$if(input.q !== "", (some) => some.where("cheques.number", "=", input.q))
      .$if(input.q === "" || input.status !== undefined, (some) =>
        some.where("cheques.status", "in", input.status ? [input.status] : IN_CLEARING),
      );
    const { rows, ...cursors } = await pageOf(
      query,
      sql.ref("cheques.id"),
      { by: sql.ref("receivedAt"), type: "timestamptz" },
      input,
    );
    const { total } = await db
      .selectFrom("cheques")
      .select(sql<string>`coalesce(sum(amount_minor), 0)`.as("total"))
      .where(permitted)
      .where("status", "in", IN_CLEARING)
      .executeTakeFirstOrThrow();
    return {
      inClearing: money(BigInt(total), bank),
      cheques: {
        ...cursors,
        rows: rows.map(({ amountMinor, ...row }) => ({ ...row, amount: money(amountMinor, bank) })),
      },
    };
  },
});

export const viewCheque = operation({
  name: "cheque.view",
  permission: "cheque.list",
  reads: true,
  input: z.object({ chequeId: ref("cheque") }),
  async run({ db, input, bank, offer }) {
    const { amountMinor, ...cheque } = await chequesOf(db)
      .where("cheques.id", "=", input.chequeId)
      .executeTakeFirstOrThrow();
    const isOpen = IN_CLEARING.includes(cheque.status);
    return {
      cheque: { ...cheque, amount: money(amountMinor, bank) },
      offers: {
        deposit: cheque.status === "received" ? offer("cheque.deposit", "serve") : null,
        clear: isOpen ? offer("cheque.clear", "serve") : null,
        return: isOpen || cheque.status === "cleared" ? offer("cheque.return", "serve") : null,
      },
    };
  },
});
