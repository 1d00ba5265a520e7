import type { Context } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { mailSecurityNotice } from "./security-notice.server";

export async function cancelFactorResetOf(
  context: Context,
  login: { id: string; email: string },
): Promise<void> {
  const { db, audit } = context;
  const cancelled = await db
    .updateTable("logins")
    .set({ factorResetAt: null })
    .where("id", "=", login.id)
    .where("factorResetAt", "is not", null)
    .returning("id")
    .executeTakeFirst();
  if (!cancelled) throw new Refusal("no-reset", "No reset is waiting.");
  await mailSecurityNotice(
    context,
    login.email,
    "The reset has been cancelled",
    "Your authenticator stays as it is.",
  );
  audit.created("login", login.id);
}
