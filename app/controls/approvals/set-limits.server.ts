import { z } from "zod";
import { asWrittenBy, type Bank, hasLimits } from "~/access/model/bank";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { tellStaff } from "~/banks/tell-staff.server";
import { formatMinor, money, toDecimal } from "~/values/money";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { LIMIT_LABELS, LIMIT_NAMES, type LimitName } from "./limit-labels";
import { approversOf } from "./set-four-eyes.server";

type Limits = Record<LimitName, bigint | null>;

function eachLimit<Value>(of: (name: LimitName) => Value): Record<LimitName, Value> {
  return {
    staffLending: of("staffLending"),
    managerLending: of("managerLending"),
    dailyTotal: of("dailyTotal"),
  };
}

function limitsOf({ limits }: Bank): Limits {
  return eachLimit((name) => {
    const minor = limits[`${name}Minor`];
    return minor === null ? null : BigInt(minor);
  });
}

/** A place to start from: the four-eyes amount, or else 500,000 of the currency's smallest unit. */
export function proposedLimits({ approvalAboveMinor }: Bank): Record<LimitName, bigint> {
  const managerLending = BigInt(approvalAboveMinor ?? 500_000);
  return { staffLending: managerLending / 5n, managerLending, dailyTotal: managerLending };
}

export const viewLimits = operation({
  name: "bank.set-limits.form",
  permission: "bank.set-limits",
  reads: true,
  sensitive: true,
  input: z.object({}),
  async run({ db, bank }) {
    const shown = hasLimits(bank) ? limitsOf(bank) : proposedLimits(bank);
    return {
      currency: bank.currency,
      areSet: hasLimits(bank),
      limits: eachLimit((name) => (shown[name] === null ? null : money(shown[name], bank))),
      approvers: await approversOf(db),
    };
  },
});

/** One that is left out is turned off. */
export const setLimits = operation({
  name: "bank.set-limits",
  sensitive: true,
  input: z.object(eachLimit(() => typedAmount.optional())),
  async run(context): Promise<void> {
    const { db, input, bank, caller, audit } = context;
    const after = eachLimit((field) => {
      const typed = input[field];
      return typed ? toMinor(typed, bank, { allowZero: true, field }) : null;
    });
    const { staffLending, managerLending, dailyTotal } = after;
    if (staffLending !== null && managerLending !== null && staffLending > managerLending) {
      throw new Refusal(
        "staff-above-manager",
        "Staff cannot lend more than a manager does.",
        "staffLending",
      );
    }
    await db
      .updateTable("banks")
      .set({
        staffLendingMinor: staffLending,
        managerLendingMinor: managerLending,
        dailyTotalMinor: dailyTotal,
      })
      .execute();

    const rules = LIMIT_NAMES.flatMap((name) => {
      const minor = after[name];
      return minor === null
        ? []
        : `${LIMIT_LABELS[name]} ${formatMinor(minor, asWrittenBy(bank))}.`;
    });
    await tellStaff(context, {
      subject: "The limits have changed",
      what: `${rules.join(" ") || "There are none now."} ${caller.name} set this.`,
    });
    const plain = (limits: Limits): Record<LimitName, string | null> =>
      eachLimit((name) => (limits[name] === null ? null : toDecimal(limits[name], bank.decimals)));
    audit({ before: plain(limitsOf(bank)), after: plain(after) });
  },
});
