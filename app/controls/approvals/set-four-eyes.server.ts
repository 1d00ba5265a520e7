import { sql } from "kysely";
import { z } from "zod";
import { asWrittenBy } from "~/access/model/bank";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { tellStaff } from "~/banks/tell-staff.server";
import { permitsOf } from "~/staff/permits/held-permits.server";
import { formatMinor, money, toDecimal } from "~/values/money";
import { toMinor, typedAmount } from "~/values/typed-amount";
import type { Database } from "~db/connection";

/** The names of those who could approve something today. */
export async function approversOf(db: Database): Promise<string[]> {
  const active = await db
    .selectFrom("logins")
    .select(["id", "name"])
    .where(sql<boolean>`coalesce(suspended_at, operator_suspended_at, removed_at) is null`)
    .orderBy("searchText")
    .execute();
  const permits = (await permitsOf(db, {})).filter(
    ({ implied, onAccount }) => !onAccount && implied.has("approval.decide"),
  );
  return active
    .filter(({ id }) => permits.some(({ loginId }) => loginId === id))
    .map(({ name }) => name);
}

export const viewFourEyes = operation({
  name: "bank.set-four-eyes.form",
  permission: "bank.set-four-eyes",
  reads: true,
  sensitive: true,
  input: z.object({}),
  run: async ({ db, bank }) => ({
    currency: bank.currency,
    above: bank.approvalAboveMinor === null ? null : money(BigInt(bank.approvalAboveMinor), bank),
    approvers: await approversOf(db),
  }),
});

/** Without an amount, it is turned off. Requests that wait already still need their second person. */
export const setFourEyes = operation({
  name: "bank.set-four-eyes",
  sensitive: true,
  input: z.object({ amount: typedAmount.optional() }),
  async run(context): Promise<void> {
    const { db, input, bank, caller, audit } = context;
    const aboveMinor = input.amount ? toMinor(input.amount, bank, { allowZero: true }) : null;
    if (aboveMinor !== null && (await approversOf(db)).length < 2) {
      throw new Refusal(
        "too-few-approvers",
        "This needs two people who may approve. Add a manager or another owner first.",
        "amount",
      );
    }
    await db.updateTable("banks").set({ approvalAboveMinor: aboveMinor }).execute();

    const rule =
      aboveMinor === null
        ? "No posting needs a second person."
        : `A posting above ${formatMinor(aboveMinor, asWrittenBy(bank))} needs a second person.`;
    await tellStaff(context, {
      subject: "The rule for approvals has changed",
      what: `${rule} ${caller.name} set this.`,
    });
    const plain = (minor: bigint | string | null): string | null =>
      minor === null ? null : toDecimal(BigInt(minor), bank.decimals);
    audit({ before: plain(bank.approvalAboveMinor), after: plain(aboveMinor) });
  },
});
