import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { inMillionths, MILLIONTHS } from "~/interest/arithmetic";
import { termsOn } from "~/interest/rates.server";
import type { FurtherTerms, Tier } from "~/interest/terms";
import { holdBusinessDay } from "~/ledger/business-day.server";
import { businessDate } from "~/values/business-date";
import { money, toDecimal } from "~/values/money";
import { rate } from "~/values/rate";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { type AccountType, findAccountType } from "./account-types.server";
import { TIER_NUMBERS } from "./tiers";

const [above, tierRate] = [typedAmount.optional(), rate.optional()];

export const savingsTermFields = z.object({
  tiering: z.enum(["whole", "slices"], { error: "Choose whole or slices." }).default("whole"),
  tierAbove1: above,
  tierRate1: tierRate,
  tierAbove2: above,
  tierRate2: tierRate,
  tierAbove3: above,
  tierRate3: tierRate,
  tierAbove4: above,
  tierRate4: tierRate,
  taxRate: rate
    .refine((percent) => inMillionths(percent) <= MILLIONTHS, "Tax is at most 100 percent.")
    .optional(),
  overdraftRate: rate.optional(),
  minimumBalance: typedAmount.optional(),
});
type Typed = z.output<typeof savingsTermFields>;

function tiersOf({ bank }: BankContext, typed: Typed): Tier[] {
  const tiers: Tier[] = [];
  for (const number of TIER_NUMBERS) {
    const field = `tierAbove${number}` as const;
    const [amount, percent] = [typed[field], typed[`tierRate${number}`]];
    if (!amount && !percent) continue;
    if (!amount || !percent)
      throw new Refusal(
        "half-a-tier",
        "A tier needs both an amount and a rate.",
        amount ? `tierRate${number}` : field,
      );
    const aboveMinor = toMinor(amount, bank, { field });
    if (aboveMinor <= BigInt(tiers.at(-1)?.aboveMinor ?? 0))
      throw new Refusal(
        "tiers-overlap",
        "This tier overlaps the one before it. Each must start above the last.",
        field,
      );
    tiers.push({ aboveMinor: String(aboveMinor), rate: percent });
  }
  return tiers;
}

/** The terms hold from today, for all of the type's accounts. A fixed deposit keeps its tiers until maturity. */
export async function saveSavingsTerms(
  context: BankContext,
  type: Pick<AccountType, "id" | "kind" | "termMonths" | "isShares">,
  typed: Typed,
): Promise<void> {
  const { db, bank, audit } = context;
  const { tiering, taxRate = null, overdraftRate = null, minimumBalance } = typed;
  const terms: FurtherTerms = { tiering, tiers: tiersOf(context, typed), taxRate, overdraftRate };
  const minimumMinor = minimumBalance
    ? toMinor(minimumBalance, bank, { field: "minimumBalance", allowZero: true })
    : 0n;
  const isPlain = terms.tiers.length === 0 && !taxRate && !overdraftRate;
  const refuse = (message: string, field?: string): never => {
    throw new Refusal("not-for-kind", message, field);
  };
  if (type.kind === "loan" && (!isPlain || minimumMinor > 0n))
    refuse("Tiers, tax, overdrafts and a minimum balance are for savings, and not for loans.");
  if (overdraftRate && (type.termMonths || type.isShares))
    refuse("Neither a fixed deposit nor shares can be overdrawn.", "overdraftRate");
  if (terms.tiers.length > 0 && type.isShares)
    refuse("Shares earn dividends, and have no tiers.", "tierAbove1");

  const effectiveOn = await holdBusinessDay(context);
  const before = await termsOn(db, type.id, effectiveOn);
  if (before.overdraftRate && !overdraftRate) await refuseIfOverdrafts(context, type.id);
  await db.updateTable("accountTypes").set({ minimumMinor }).where("id", "=", type.id).execute();
  if (minimumBalance) audit({ minimumBalance: toDecimal(minimumMinor, bank.decimals) });
  if (isPlain && before.tiers.length === 0 && !before.taxRate && !before.overdraftRate) return;

  const key = { accountTypeId: type.id, effectiveOn };
  await db
    .deleteFrom("savingsTerms")
    .where((eb) => eb.and(key))
    .execute();
  await db
    .insertInto("savingsTerms")
    .values({ ...key, ...terms, tiers: JSON.stringify(terms.tiers), bankId: bank.id })
    .execute();
  const tiers = terms.tiers.map(
    (tier) => `${tier.rate}% above ${toDecimal(BigInt(tier.aboveMinor), bank.decimals)}`,
  );
  audit({ tiering, tiers, taxRate, overdraftRate });
}

async function refuseIfOverdrafts({ db }: BankContext, accountTypeId: string): Promise<void> {
  const granted = await db
    .selectFrom("accounts")
    .select("id")
    .where("accountTypeId", "=", accountTypeId)
    .where("overdraftMinor", ">", 0n)
    .where("status", "<>", "closed")
    .executeTakeFirst();
  if (granted)
    throw new Refusal(
      "has-overdrafts",
      "Accounts of this type have overdrafts, so it needs a rate for them.",
      "overdraftRate",
    );
}

export const viewSavingsTerms = operation({
  name: "account-type.set-terms.form",
  permission: "account-type.edit",
  reads: true,
  input: z.object({ accountTypeId: ref("account-type") }),
  async run(context) {
    const { db, now, input, bank } = context;
    const type = await findAccountType(context, input.accountTypeId);
    const { tiers, ...terms } = await termsOn(db, type.id, businessDate(bank, now));
    const { minimumMinor } = await db
      .selectFrom("accountTypes")
      .select("minimumMinor")
      .where("id", "=", type.id)
      .executeTakeFirstOrThrow();
    return {
      type,
      terms: {
        ...terms,
        tiers: tiers.map((tier) => ({
          above: money(BigInt(tier.aboveMinor), bank),
          rate: tier.rate,
        })),
        minimum: minimumMinor > 0n ? money(minimumMinor, bank) : null,
      },
    };
  },
});

/** Apart from editing the type, whose released form knows none of these and must leave them alone. */
export const setSavingsTerms = operation({
  name: "account-type.set-terms",
  permission: "account-type.edit",
  input: savingsTermFields.extend({ accountTypeId: ref("account-type") }),
  run: async (context): Promise<void> =>
    saveSavingsTerms(
      context,
      await findAccountType(context, context.input.accountTypeId),
      context.input,
    ),
});
