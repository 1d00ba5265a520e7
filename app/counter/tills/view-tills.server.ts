import { sql } from "kysely";
import { z } from "zod";
import { callersBank } from "~/access/model/context";
import { listOperation, operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { listQuery } from "~/values/list-query.server";
import { type Money, money } from "~/values/money";
import { pageOf } from "~db/paging";
import { denominationsOf } from "./denominations";
import { findTill, refuseUnlessOwn, tillsOf } from "./tills.server";

const paging = { after: listQuery.after, before: listQuery.before };

/** One's own, and those that one oversees. */
export const listTills = listOperation({
  name: "till.list",
  permission: "till.use",
  input: z.object({ ...paging, unsigned: z.string().optional() }),
  async run(context) {
    const { db, input, caller, scope } = context;
    const bank = callersBank(context);
    const branches = await db
      .selectFrom("branches")
      .select(["id as value", "name as label", "hasTills"])
      .select([
        sql<
          string | null
        >`(select id from tills where branch_id = branches.id and teller_id = ${caller.id} and closed_at is null)`.as(
          "ownTillId",
        ),
        scope({ branch: "branches.id" }, "branch.edit").as("maySet"),
      ])
      .where(scope({ branch: "branches.id" }))
      .orderBy("nameKey")
      .execute();
    const query = tillsOf(db)
      .where(scope({ branch: "tills.branchId" }))
      .where((eb) =>
        eb("tellerId", "=", caller.id).or(scope({ branch: "tills.branchId" }, "till.oversee")),
      )
      .$if(input.unsigned !== undefined, (some) =>
        some.where("differenceMinor", "<>", 0n).where("signedBy", "is", null),
      );
    const { rows, ...cursors } = await pageOf(
      query,
      sql.ref("tills.id"),
      { by: sql.ref("openedAt"), type: "timestamptz", descending: true },
      input,
    );
    return {
      bank: { currency: bank.currency, locale: bank.locale, timeZone: bank.timeZone },
      branches,
      tills: {
        ...cursors,
        rows: rows.map(
          ({ id, teller, branchName, openedAt, closedAt, differenceMinor, signer }) => ({
            ...{ id, teller, branchName, openedAt, closedAt, signer },
            difference: differenceMinor ? money(differenceMinor, bank) : null,
          }),
        ),
      },
    };
  },
});

/** A teller's day. It has no total until the till is closed, so that the count is blind. */
export const viewTill = operation({
  name: "till.view",
  permission: "till.use",
  reads: true,
  input: z.object({ tillId: ref("till"), ...paging }),
  async run(context) {
    const { db, input, bank, caller, offer } = context;
    const { balanceMinor, countedMinor, differenceMinor, counted, ...till } = await findTill(
      db,
      input.tillId,
    );
    if (!offer("till.oversee")) refuseUnlessOwn(context, till);
    const shown = (minor: bigint | string): Money => money(BigInt(minor), bank);

    const lines = db.selectFrom("lines").where("lines.tillId", "=", till.id);
    const query = lines
      .innerJoin("entries", "entries.id", "lines.entryId")
      .leftJoin("lines as other", (join) =>
        join.onRef("other.entryId", "=", "entries.id").on("other.book", "=", "customer"),
      )
      .leftJoin("accounts", "accounts.id", "other.accountId")
      .leftJoin("customers", "customers.id", "accounts.customerId")
      .select([
        "entries.id",
        "postedAt",
        "lines.description",
        "lines.amountMinor",
        "other.accountId",
        "customers.name as holderName",
      ]);
    const { rows, ...cursors } = await pageOf(
      query,
      null,
      { by: sql.ref("lines.id"), type: "bigint" },
      { ...input, limit: 100 },
    );
    const isOwn = till.tellerId === caller.id;
    return {
      bank: {
        name: bank.name,
        currency: bank.currency,
        locale: bank.locale,
        timeZone: bank.timeZone,
      },
      till,
      isOwn,
      movements: {
        ...cursors,
        rows: rows.map(({ amountMinor, ...row }) => ({ ...row, amount: shown(-amountMinor) })),
      },
      denominations: denominationsOf(bank).map(shown),
      count:
        countedMinor === null || differenceMinor === null
          ? null
          : {
              rows: (counted ?? []).map(({ valueMinor, pieces }) => ({
                id: `${valueMinor} ${pieces}`,
                value: pieces ? shown(valueMinor) : null,
                pieces,
                amount: shown(BigInt(valueMinor) * BigInt(pieces ?? 1)),
              })),
              counted: shown(countedMinor),
              expected: shown(countedMinor - differenceMinor),
              difference: shown(differenceMinor),
            },
      maySign:
        Boolean(differenceMinor) &&
        !till.signer &&
        !isOwn &&
        till.countedBy !== caller.id &&
        offer("till.oversee") !== null,
    };
  },
});
