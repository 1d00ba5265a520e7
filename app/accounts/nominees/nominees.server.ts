import type { Limit } from "~/access/caller/rate-limit.server";
import type { Database } from "~db/connection";

export interface Nominee {
  /** The permit's id once they have accepted, and the invitation's until then. */
  id: string;
  email: string | null;
  accepted: boolean;
}

export async function nomineesOf(db: Database, accountId: string): Promise<Nominee[]> {
  const accepted = await db
    .selectFrom("permits")
    .select(["id", "invitedAs as email"])
    .where("accountId", "=", accountId)
    .where("permission", "=", "nominee")
    .orderBy("grantedAt")
    .execute();
  const invited = await db
    .selectFrom("invitations")
    .select(["id", "email"])
    .where("accountId", "=", accountId)
    .where("role", "=", "nominee")
    .orderBy("sentAt")
    .execute();
  return [
    ...accepted.map((nominee) => ({ ...nominee, accepted: true })),
    ...invited.map((nominee) => ({ ...nominee, accepted: false })),
  ];
}

/** Keeps one holder from using up the whole bank's invitations. */
export const NOMINATIONS: Limit = {
  name: "nominations",
  allowed: 10,
  windowMinutes: 60,
  message: "You have sent ten invitations within the hour.",
};
