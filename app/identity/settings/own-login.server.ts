import { z } from "zod";
import type { Caller } from "~/access/model/caller";
import type { Context } from "~/access/model/context";
import type { Operation } from "~/access/model/operation";
import { NotSignedIn } from "~/access/model/problems";
import { loginOperation } from "~/access/operation.server";
import type { Login } from "../logins.server";
import { findLogin, lockAddress } from "../logins.server";

/** No suspension or policy stands in the way of these, and they need no permit. */
export const OWN_SETTINGS = { permit: "It concerns the caller's own login." };

/** The caller's login, held until the commit. Refuses if the session ended while this waited. */
export async function lockOwnLogin({ db }: Context, caller: Caller): Promise<Login> {
  await lockAddress(db, caller.email);
  const session = await db
    .selectFrom("sessions")
    .select("id")
    .where("id", "=", caller.sessionId)
    .executeTakeFirst();
  const login = await findLogin(db, caller.email);
  if (!session || login?.id !== caller.id) throw new NotSignedIn();
  return login;
}

/** A page for a sensitive change. It asks for the code before anything is typed. */
export function sensitiveFormFor(name: string): Operation<{ email: string }> {
  return loginOperation({
    name: `${name}.form`,
    skip: OWN_SETTINGS,
    reads: true,
    sensitive: true,
    input: z.object({}),
    run: async ({ caller }) => ({ email: caller.email }),
  });
}
