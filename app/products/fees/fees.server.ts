import { type RawBuilder, sql } from "kysely";
import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { inMillionths, MILLIONTHS } from "~/interest/arithmetic";
import { holdBusinessDay } from "~/ledger/business-day.server";
import { rate } from "~/values/rate";
import { nameOf } from "~/values/text";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { wholeNumber } from "~/values/whole-number";
import type { Database } from "~db/connection";
import { FEE_EVENTS } from "~db/vocabulary";
import { findAccountType } from "../account-types.server";
import { describeFee, FEE_EVENT_LABELS, type Fee, fallsOn } from "./fee";

const EDITS = { permission: "account-type.edit" } as const;
const MOST_FEES = 20;

/** The fees of the type in a column: those in force now, or else at the end of a day. */
export function feesAsJson(typeColumn: string, day?: string): RawBuilder<(Fee & { id: string })[]> {
  const inForce = day
    ? sql`starts_on <= ${day} and coalesce(ended_on > ${day}, true)`
    : sql`ended_on is null`;
  return sql`(
    select coalesce(json_agg(json_build_object('id', f.id, 'name', f.name, 'event', event,
      'amountMinor', amount_minor::text, 'percent', trim_scale(percent)::text,
      'leastMinor', f.least_minor::text, 'mostMinor', f.most_minor::text, 'toleranceDays', tolerance_days) order by f.name, f.id), '[]')
    from fees f where f.account_type_id = ${sql.ref(typeColumn)} and ${inForce})`;
}

export function feesOf(
  db: Database,
  typeId: string,
  day?: string,
): Promise<{ fees: (Fee & { id: string })[] }> {
  return db
    .selectFrom("accountTypes")
    .select(feesAsJson("accountTypes.id", day).as("fees"))
    .where("id", "=", typeId)
    .executeTakeFirstOrThrow();
}

export const listFees = operation({
  ...EDITS,
  name: "fee.list",
  reads: true,
  input: z.object({ accountTypeId: ref("account-type") }),
  async run(context) {
    const { db, input, bank } = context;
    const { fees } = await feesOf(db, input.accountTypeId);
    return {
      type: await findAccountType(context, input.accountTypeId),
      currency: bank.currency,
      fees: fees.map((fee) => ({
        id: fee.id,
        name: fee.name,
        event: fee.event,
        price: describeFee(fee, bank),
      })),
    };
  },
});

export const addFee = operation({
  ...EDITS,
  name: "fee.add",
  input: z.object({
    accountTypeId: ref("account-type"),
    name: nameOf(60, "Name it as statements should show it."),
    event: z.enum(FEE_EVENTS, { error: "Choose when it falls." }),
    amount: typedAmount.optional(),
    percent: rate
      .refine((percent) => inMillionths(percent) <= MILLIONTHS, "A fee is at most 100 percent.")
      .optional(),
    least: typedAmount.optional(),
    most: typedAmount.optional(),
    toleranceDays: wholeNumber("days", 0, 365).optional(),
  }),
  async run(context): Promise<{ feeId: string }> {
    const { db, input, bank, audit } = context;
    const { accountTypeId, name, event, percent = null } = input;
    const [amountMinor = null, leastMinor = null, mostMinor = null] = (
      ["amount", "least", "most"] as const
    ).map((field) => {
      const typed = input[field];
      return typed ? toMinor(typed, bank, { field }) : null;
    });
    const refuse = (code: string, message: string, field?: string): never => {
      throw new Refusal(code, message, field);
    };
    const { kind } = await findAccountType(context, accountTypeId);
    if (!fallsOn(kind, event))
      refuse(
        "not-for-kind",
        `No such fee falls on ${kind === "loan" ? "a loan" : "savings"}.`,
        "event",
      );
    if (!amountMinor === !percent)
      refuse("sum-or-percent", "Give either a sum or a percentage.", "amount");
    if (amountMinor && (leastMinor || mostMinor))
      refuse(
        "sum-or-percent",
        "A least and a most go only with a percentage.",
        leastMinor ? "least" : "most",
      );
    if (leastMinor && mostMinor && mostMinor < leastMinor)
      refuse("most-below-least", "The most cannot be below the least.", "most");
    if ((await feesOf(db, accountTypeId)).fees.length >= MOST_FEES)
      refuse("too-many-fees", `A type has at most ${MOST_FEES} fees.`);

    const startsOn = await holdBusinessDay(context);
    const { id } = await db
      .insertInto("fees")
      .values({
        bankId: bank.id,
        accountTypeId,
        name,
        event,
        amountMinor,
        percent,
        leastMinor,
        mostMinor,
        startsOn,
        toleranceDays: event === "late-instalment" ? (input.toleranceDays ?? 0) : 0,
      })
      .returning("id")
      .executeTakeFirstOrThrow();
    const added = (await feesOf(db, accountTypeId)).fees.find((fee) => fee.id === id);
    const price = added && describeFee(added, bank, (plain) => `${plain}%`);
    audit({ name, falls: FEE_EVENT_LABELS[event], price });
    return { feeId: id };
  },
});

export const endFee = operation({
  ...EDITS,
  name: "fee.end",
  input: z.object({ feeId: ref("fee") }),
  async run(context): Promise<void> {
    const { db, input, audit } = context;
    const ended = await db
      .updateTable("fees")
      .set({ endedOn: await holdBusinessDay(context) })
      .where("id", "=", input.feeId)
      .where("endedOn", "is", null)
      .returning(["name", "accountTypeId"])
      .executeTakeFirst();
    if (!ended) throw new Refusal("fee-ended", "This fee has already been ended.");
    audit.created("account-type", ended.accountTypeId);
    audit({ name: ended.name });
  },
});
