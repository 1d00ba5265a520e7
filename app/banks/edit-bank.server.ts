import { sql } from "kysely";
import { z } from "zod";
import { asksSecondPerson } from "~/access/model/bank";
import { OutOfDate, Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { businessDate } from "~/values/business-date";
import { decimalsOf } from "~/values/currencies.server";
import { caseless, version } from "~/values/text";
import type { Database } from "~db/connection";
import { bankChoices, bankFields, bankName, refuseWithdrawnCurrency } from "./bank-fields.server";
import { claimBankName } from "./bank-name.server";

const DETAILS = [
  "name",
  "address",
  "currency",
  "timeZone",
  "locale",
  "takesApplications",
  "version",
] as const;

export const viewBankForm = operation({
  name: "bank.edit.form",
  permission: "bank.edit",
  reads: true,
  input: z.object({}),
  async run({ db }) {
    const bank = await db.selectFrom("banks").select(DETAILS).executeTakeFirstOrThrow();
    return { bank, currencyFixed: await hasMoneyMoved(db), ...bankChoices(bank) };
  },
});

export const editBank = operation({
  name: "bank.edit",
  input: z.object({ name: bankName, ...bankFields, version }),
  async run({ db, now, input, bank, audit }): Promise<void> {
    const before = await db
      .selectFrom("banks")
      .select(DETAILS)
      .forUpdate()
      .executeTakeFirstOrThrow();
    if (before.version !== input.version) throw new OutOfDate("The bank");
    await claimBankName(db, input.name, "name", bank.id);

    if (input.currency !== before.currency) {
      refuseWithdrawnCurrency(input.currency);
      if (await hasMoneyMoved(db)) {
        throw new Refusal(
          "currency-fixed",
          `Money has moved in ${before.currency}, so the currency is fixed.`,
          "currency",
        );
      }
      if (
        await db
          .selectFrom("partnerships")
          .select("id")
          .where("status", "<>", "ended")
          .executeTakeFirst()
      ) {
        throw new Refusal(
          "currency-shared",
          "Partners share one currency. End your partnerships before changing it.",
          "currency",
        );
      }
      const request = await db
        .selectFrom("accounts")
        .select("id")
        .where("status", "=", "pending-approval")
        .where("requestedMinor", "is not", null)
        .executeTakeFirst();
      if (request || asksSecondPerson(bank)) {
        throw new Refusal(
          "currency-in-use",
          `Loan applications, limits and the four-eyes amount are in ${before.currency}. Decide the first, and turn the others off.`,
          "currency",
        );
      }
      await refuseIfPriced(db, before.currency);
      await db
        .updateTable("banks")
        .set({ decimals: decimalsOf(input.currency) })
        .execute();
    }
    if (input.timeZone !== before.timeZone) {
      await db
        .updateTable("banks")
        .set({ earliestDate: businessDate(bank, now) })
        .execute();
    }
    await db
      .updateTable("banks")
      .set({ ...input, nameKey: caseless(input.name), version: input.version + 1 })
      .execute();
    audit({ before, after: input });
  },
});

async function hasMoneyMoved(db: Database): Promise<boolean> {
  return (await db.selectFrom("entries").select("id").limit(1).executeTakeFirst()) !== undefined;
}

async function refuseIfPriced(db: Database, currency: string): Promise<void> {
  const priced = await db
    .selectFrom("accountTypes")
    .select("name")
    .where(
      sql<boolean>`minimum_minor > 0
        or id in (select account_type_id from fees where ended_on is null)
        or id in (select account_type_id from savings_terms where tiers <> '[]')`,
    )
    .executeTakeFirst();
  if (priced)
    throw new Refusal(
      "currency-in-use",
      `${priced.name} has fees, tiers or a minimum balance in ${currency}. Remove those first.`,
      "currency",
    );
}
