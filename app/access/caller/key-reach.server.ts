import type { Database } from "~db/connection";
import type { Permit, Person } from "../model/person";
import { impliedBy } from "../model/roles";
import { revocationsAsJson } from "./revocations.server";

interface Reach {
  permissions: string[];
  branchId: string | null;
  accountId: string | null;
}

/** The creator's permits, cut down to what the key names and to its branch or account. */
export function narrowed(
  creators: Permit[],
  { permissions, branchId, accountId }: Reach,
): Permit[] {
  // A key has no drawer, and must not reach its creator's.
  const named = permissions
    .flatMap((permission) => [...impliedBy(permission)])
    .filter((permission) => !permission.startsWith("till."));
  // Staff upload nothing themselves. A link rests on either of the two rights that mail one.
  const restsOn = (permission: string): string[] =>
    permission === "document.upload" ? ["document.review", "account.change-status"] : [permission];

  return creators.flatMap((permit) => {
    const implied = new Set(
      named.filter((permission) => restsOn(permission).some((right) => permit.implied.has(right))),
    );
    const above =
      permit.entityId === permit.bankId ||
      (accountId !== null && [branchId, accountId].includes(permit.entityId));
    if (branchId && above)
      return {
        ...permit,
        implied,
        entityId: accountId ?? branchId,
        branchId,
        onAccount: accountId !== null,
      };
    return !branchId || (!accountId && permit.branchId === branchId) ? { ...permit, implied } : [];
  });
}

/** Its creator as a key would act for them today, or null if it is revoked, paused or expired. */
export async function throughKey(
  db: Database,
  creator: Person,
  id: string,
  now: Date,
): Promise<Person | null> {
  const reach = await db
    .selectFrom("apiKeys")
    .select(["permissions", "branchId", "accountId", "book"])
    .select(revocationsAsJson("apiKeys.id").as("revocations"))
    .where("id", "=", id)
    .where("revokedAt", "is", null)
    .where("pausedAt", "is", null)
    .where("expiresAt", ">", now)
    .executeTakeFirst();
  return reach
    ? {
        ...creator,
        permits: narrowed(creator.permits, reach),
        key: { id, book: reach.book },
        revocations: [...(creator.revocations ?? []), reach.revocations],
      }
    : null;
}
