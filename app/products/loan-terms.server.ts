import { sql } from "kysely";
import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { frequency, grace, instalments, method } from "~/interest/loans/loan-fields";
import { money, toDecimal } from "~/values/money";
import { rate } from "~/values/rate";
import { checkbox } from "~/values/text";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { wholeNumber } from "~/values/whole-number";
import type { Database } from "~db/connection";
import { type AccountType, findAccountType } from "./account-types.server";
import { usualInstalments } from "./kinds";

export const loanTermFields = z.object({
  method: method.default("annuity"),
  frequency: frequency.default("monthly"),
  instalments: instalments.optional(),
  grace: grace.optional(),
  mostGrace: grace.optional(),
  leastAmount: typedAmount.optional(),
  mostAmount: typedAmount.optional(),
  leastInstalments: instalments.optional(),
  mostInstalments: instalments.optional(),
  leastRate: rate.optional(),
  mostRate: rate.optional(),
  offerDays: wholeNumber("days", 1, 365).optional(),
  reminderDays: wholeNumber("days", 1, 30).optional(),
  closesWhenPaid: z.union([z.boolean(), checkbox]).default(false),
});

/** What a loan type allows and does, beyond what lists show of it. */
export function loanRulesOf(db: Database, typeId: string) {
  return db
    .selectFrom("accountTypes")
    .select([
      "grace",
      "mostGrace",
      "leastMinor",
      "mostMinor",
      "leastInstalments",
      "mostInstalments",
    ])
    .select(["offerDays", "reminderDays", "closesWhenPaid"])
    .select([
      sql<string | null>`trim_scale(least_rate)`.as("leastRate"),
      sql<string | null>`trim_scale(most_rate)`.as("mostRate"),
    ])
    .where("id", "=", typeId)
    .executeTakeFirstOrThrow();
}

export async function saveLoanTerms(
  { db, bank, audit }: BankContext,
  type: Pick<AccountType, "id" | "termMonths">,
  typed: z.output<typeof loanTermFields>,
): Promise<void> {
  const [leastMinor = null, mostMinor = null] = (["leastAmount", "mostAmount"] as const).map(
    (field) => typed[field] && toMinor(typed[field], bank, { field }),
  );
  const { method, frequency, closesWhenPaid, grace = 0, offerDays = 14 } = typed;
  const terms = {
    ...{ method, frequency, grace, offerDays, closesWhenPaid },
    instalments: typed.instalments ?? null,
    leastInstalments: typed.leastInstalments ?? null,
    mostInstalments: typed.mostInstalments ?? null,
    mostGrace: typed.mostGrace ?? null,
    leastRate: typed.leastRate ?? null,
    mostRate: typed.mostRate ?? null,
    reminderDays: typed.reminderDays ?? null,
  };
  const bounds = {
    mostAmount: [leastMinor, mostMinor],
    mostInstalments: [terms.leastInstalments, terms.mostInstalments],
    mostGrace: [grace, terms.mostGrace],
    mostRate: [terms.leastRate, terms.mostRate],
  };
  for (const [field, [least, most]] of Object.entries(bounds))
    if (least !== null && most !== null && Number(most) < Number(least))
      throw new Refusal("most-below-least", "The most cannot be below the least.", field);
  const usual = usualInstalments({ ...type, ...terms });
  if (usual < (terms.leastInstalments ?? 1) || usual > (terms.mostInstalments ?? usual))
    throw new Refusal(
      "usual-out-of-bounds",
      `The usual number of instalments, ${usual}, must lie within the least and the most.`,
      "instalments",
    );
  if (grace >= usual)
    throw new Refusal(
      "grace-too-long",
      `Grace must be fewer than the ${usual} instalments.`,
      "grace",
    );

  await db
    .updateTable("accountTypes")
    .set({ ...terms, leastMinor, mostMinor })
    .where("id", "=", type.id)
    .execute();
  const shown = (minor: bigint | null): string | null =>
    minor === null ? null : toDecimal(minor, bank.decimals);
  audit({ ...terms, leastAmount: shown(leastMinor), mostAmount: shown(mostMinor) });
}

async function findLoanType(context: BankContext, id: string): Promise<AccountType> {
  const type = await findAccountType(context, id);
  if (type.kind !== "loan") throw new Refusal("not-for-kind", "These terms are for loans only.");
  return type;
}

export const viewLoanTerms = operation({
  name: "account-type.set-loan-terms.form",
  permission: "account-type.edit",
  reads: true,
  input: z.object({ accountTypeId: ref("account-type") }),
  async run(context) {
    const { db, input, bank } = context;
    const type = await findAccountType(context, input.accountTypeId);
    const { leastMinor, mostMinor, ...rules } = await loanRulesOf(db, type.id);
    return {
      type,
      terms: {
        ...{ method: type.method, frequency: type.frequency, instalments: type.instalments },
        ...rules,
        leastAmount: leastMinor ? money(leastMinor, bank) : null,
        mostAmount: mostMinor ? money(mostMinor, bank) : null,
      },
    };
  },
});

/** Apart from editing the type, whose released form knows none of these and must leave them alone. */
export const setLoanTerms = operation({
  name: "account-type.set-loan-terms",
  permission: "account-type.edit",
  input: loanTermFields.extend({ accountTypeId: ref("account-type") }),
  run: async (context): Promise<void> =>
    saveLoanTerms(context, await findLoanType(context, context.input.accountTypeId), context.input),
});
