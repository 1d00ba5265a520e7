import { sql } from "kysely";
import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { inOwnBank } from "~/access/model/in-own-bank";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { findAccount, headingOf } from "~/accounts/accounts.server";
import { lastLineUpTo } from "~/accounts/history.server";
import { businessDate } from "~/values/business-date";
import { endOfPeriod } from "~/values/calendar";
import { money } from "~/values/money";
import { checkbox } from "~/values/text";
import { toMinor, typedAmount } from "~/values/typed-amount";

/** Each holder has alerts of their own, under their permit's id. */
function ownAlerts({ db, caller }: BankContext, accountId: string) {
  return db
    .selectFrom("permits")
    .leftJoin("alerts", "alerts.id", "permits.id")
    .select(["permits.id", "moneyIn", "belowMinor", "statementOn", "hasNews"])
    .where((eb) =>
      eb.and({ "permits.accountId": accountId, loginId: caller.id, permission: "holder" }),
    )
    .executeTakeFirstOrThrow();
}

const whose = z.object({ accountId: ref("account") });

export const viewAlerts = operation({
  name: "alert.set.form",
  permission: "alert.set",
  reads: true,
  input: whose,
  run: inOwnBank(async (context, { accountId }: z.output<typeof whose>) => {
    const { db, bank, caller } = context;
    const { moneyIn, belowMinor, statementOn } = await ownAlerts(context, accountId);
    return {
      account: headingOf(await findAccount(db, accountId)),
      email: caller.email,
      currency: bank.currency,
      moneyIn: moneyIn ?? false,
      below: belowMinor === null ? null : money(belowMinor, bank),
      statement: statementOn !== null,
    };
  }),
});

const wishes = whose.extend({
  moneyIn: checkbox,
  below: typedAmount.optional(),
  statement: checkbox,
});

export const setAlerts = operation({
  name: "alert.set",
  input: wishes,
  activity: "view",
  run: inOwnBank(
    async (context, { accountId, moneyIn, below, statement }: z.output<typeof wishes>) => {
      const { db, bank, now, audit } = context;
      const before = await ownAlerts(context, accountId);
      const wanted = {
        moneyIn,
        belowMinor: below ? toMinor(below, bank, { field: "below", allowZero: true }) : null,
        statementOn: statement
          ? (before.statementOn ?? endOfPeriod(businessDate(bank, now), 1))
          : null,
      };
      const { lineId: seenLine } = await lastLineUpTo(db, accountId, "infinity");
      await db
        .insertInto("alerts")
        .values({ ...wanted, id: before.id, bankId: bank.id, accountId, seenLine })
        .onConflict((conflict) =>
          conflict.column("id").doUpdateSet(before.hasNews ? wanted : { ...wanted, seenLine }),
        )
        .execute();
      await db
        .updateTable("accounts")
        .set({
          hasAlerts: sql`exists (select from alerts where account_id = accounts.id and (money_in or below_minor is not null))`,
        })
        .where("id", "=", accountId)
        .execute();
      audit({ moneyIn, lowBalance: below !== undefined, statement });
      return { accountId };
    },
  ),
});
