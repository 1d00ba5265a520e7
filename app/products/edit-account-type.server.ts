import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { OutOfDate, Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { inMillionths } from "~/interest/arithmetic";
import { rateHistories } from "~/interest/rates.server";
import { holdBusinessDay } from "~/ledger/business-day.server";
import { businessDate } from "~/values/business-date";
import { FOREVER, valueOn } from "~/values/calendar";
import { day } from "~/values/day";
import { version } from "~/values/text";
import {
  accountTypeFields,
  countAccountsOfType,
  findAccountType,
  refuseIfNoShares,
  termOf,
  uniqueNameColumns,
  yieldOf,
} from "./account-types.server";
import { feesOf } from "./fees/fees.server";

export const viewAccountTypeForm = operation({
  name: "account-type.edit.form",
  permission: "account-type.edit",
  reads: true,
  input: z.object({ accountTypeId: ref("account-type") }),
  async run(context) {
    const { db, now, input, bank } = context;
    const type = await findAccountType(context, input.accountTypeId);
    const history = (await rateHistories(db, [type.id])).get(type.id) ?? [];
    return {
      type,
      yearlyYield: yieldOf(type),
      rates: history
        .map(({ from, value }) => ({ id: from, from: from === FOREVER ? null : from, rate: value }))
        .reverse(),
      today: businessDate(bank, now),
      locale: bank.locale,
      used: (await countAccountsOfType(db, type.id)) > 0n,
    };
  },
});

/** New terms are for new accounts. A new rate also reaches savings, from its effective date. */
export const editAccountType = operation({
  name: "account-type.edit",
  input: accountTypeFields.extend({
    accountTypeId: ref("account-type"),
    effectiveOn: day.optional(),
    version,
  }),
  async run(context): Promise<void> {
    const { db, input, audit } = context;
    const { accountTypeId, interestRate, effectiveOn, ...fields } = input;
    const before = await findAccountType(context, accountTypeId);
    if (before.version !== input.version) throw new OutOfDate("This account type");
    if (input.kind !== before.kind && (await countAccountsOfType(db, accountTypeId)) > 0n) {
      throw new Refusal("kind-fixed", `${before.name} has accounts, so it keeps its kind.`, "kind");
    }
    if (input.kind !== before.kind && (await feesOf(db, accountTypeId)).fees.length > 0)
      throw new Refusal(
        "kind-fixed",
        `${before.name} has fees. End them before you change its kind.`,
        "kind",
      );
    if (before.isShares) refuseIfNoShares(input);

    const names = await uniqueNameColumns(context, input.name, accountTypeId);
    await db
      .updateTable("accountTypes")
      .set({ ...fields, ...names, termMonths: termOf(input), version: before.version + 1 })
      .where("id", "=", accountTypeId)
      .execute();
    await changeRate(context, accountTypeId, interestRate, effectiveOn);
    audit({ before: { ...before }, after: { ...fields, interestRate, effectiveOn } });
  },
});

async function changeRate(
  { db, bank, now }: BankContext,
  accountTypeId: string,
  rate: string,
  from: string | undefined,
): Promise<void> {
  const today = await holdBusinessDay({ db, bank, now });
  const effectiveOn = from ?? today;
  if (effectiveOn < today)
    throw new Refusal(
      "rate-backdated",
      "A new rate cannot apply to days that have ended. Choose today or a later day.",
      "effectiveOn",
    );

  // Setting a day back to the rate before it is how a planned change is called off.
  await db
    .deleteFrom("rateChanges")
    .where((eb) => eb.and({ accountTypeId, effectiveOn }))
    .execute();
  const history = (await rateHistories(db, [accountTypeId])).get(accountTypeId) ?? [];
  if (inMillionths(valueOn(history, effectiveOn, "0")) === inMillionths(rate)) return;
  await db
    .insertInto("rateChanges")
    .values({ bankId: bank.id, accountTypeId, effectiveOn, rate })
    .execute();
}
