import type { Database } from "~db/connection";

/** How a bank's mail presents itself. It is still sent through the host's own account. */
export interface Branding {
  name: string;
  /** Given by the operator. A bank cannot choose it, or it could write as anybody. */
  senderAddress: string | null;
  replyTo: string | null;
  logo: Buffer | null;
  logoType: string | null;
}

export async function brandingOf(
  db: Database,
  bankId: string | undefined,
): Promise<Branding | undefined> {
  if (!bankId) return undefined;
  return db
    .selectFrom("banks")
    .select(["name", "senderAddress", "replyTo", "logo", "logoType"])
    .where("id", "=", bankId)
    .executeTakeFirst();
}
