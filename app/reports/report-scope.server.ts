import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import { z } from "zod";
import type { ListContext } from "~/access/model/context";
import { callersBank } from "~/access/model/context";
import { listOperation } from "~/access/operation.server";
import { branchChoices } from "~/banks/branches/branches.server";
import type { Choice } from "~/values/choice";

/** The rows of the one chosen branch, or of every branch whose reports the caller may see. */
export function inReport(
  { scope }: ListContext,
  branchColumn: string,
  branchId: string | undefined,
): RawBuilder<boolean> {
  const permitted = scope({ branch: branchColumn });
  return branchId ? sql`(${permitted} and ${sql.ref(branchColumn)} = ${branchId})` : permitted;
}

export function coversWholeBank(context: ListContext, branchId: string | undefined): boolean {
  const { id } = callersBank(context);
  return (
    !branchId &&
    context.caller.permits.some(
      (permit) => permit.entityId === id && permit.implied.has("report.view"),
    )
  );
}

/** A sum of minor units. PostgreSQL sums into `numeric`, which arrives as text and cannot overflow. */
export function total(expression: string): RawBuilder<string> {
  return sql`coalesce(sum(${sql.raw(expression)}), 0)`;
}

/** What a report covers, in words, and the branches that it could be narrowed to. */
export async function reportHeading(
  context: ListContext,
  branchId: string | undefined,
): Promise<{ scope: string; branches: Choice[] }> {
  const branches = await branchChoices(context);
  if (coversWholeBank(context, branchId)) return { branches, scope: callersBank(context).name };
  const covered = branches.filter(({ value }) => !branchId || value === branchId);
  return {
    branches,
    scope: new Intl.ListFormat("en-GB").format(covered.map(({ label }) => label)),
  };
}

export const viewReports = listOperation({
  name: "report.list",
  permission: "report.view",
  input: z.object({}),
  run: async () => ({}),
});

/** What a download adds to its query for its next rows. */
export function nextBatch({ next }: { next: string | null }): Record<string, string> | null {
  return next ? { after: next, limit: "100" } : null;
}
