import { sql } from "kysely";
import { z } from "zod";
import type { Caller } from "~/access/model/caller";
import type { Context } from "~/access/model/context";
import { NotFound, Refusal } from "~/access/model/problems";
import { platformOperation } from "~/access/operation.server";
import { lockStaffOf } from "~/access/references/staff-lock.server";
import { keepingAnOwner } from "~/banks/owners.server";
import type { Login } from "~/identity/logins.server";
import { findLogin, lockAddress } from "~/identity/logins.server";
import { endAllSessions } from "~/identity/sessions.server";
import { queueMail } from "~/outbox/mail/queue.server";
import { email } from "~/values/email";
import { searchText } from "~/values/list-query.server";
import { suspensionFields } from "~/values/suspension-fields";
import { notice } from "~emails/notice";

/** Finds a login by its exact address. It says nothing of where a customer banks. */
export const lookUpLogin = platformOperation({
  name: "platform.look-up-login",
  reads: true,
  input: z.object({ q: searchText }),
  async run({ db, now, input }) {
    const logins = db
      .selectFrom("logins")
      .select(["email", "kind", "secondFactor", "operatorSuspendedAt", "factorResetAt"])
      .select(
        sql<boolean>`exists (select from passkeys where login_id = logins.id)`.as("hasPasskeys"),
      )
      .where("removedAt", "is", null);
    const login = await logins.where("email", "=", input.q.toLowerCase()).executeTakeFirst();
    const resets = await logins
      .where("factorResetAt", "is not", null)
      .orderBy("factorResetAt")
      .limit(100)
      .execute();
    return {
      searched: input.q !== "",
      login: login && {
        ...login,
        resetDue: login.factorResetAt !== null && login.factorResetAt <= now,
      },
      resets,
    };
  },
});

/** The login that the operator acts on. If it is staff, the act goes into their bank's trail. */
export async function lockLoginAt(
  { db, caller, audit }: Context & { caller: Caller },
  address: string,
): Promise<Login> {
  // In the order in which their own bank would take these.
  const bankId = (await findLogin(db, address))?.bankId;
  if (bankId) await lockStaffOf(db, bankId);
  await lockAddress(db, address);
  const login = await findLogin(db, address);
  if (!login) throw new NotFound();
  audit.actor({ id: caller.id, bankId: login.bankId });
  audit.created("login", login.id);
  return login;
}

export const suspendLogin = platformOperation({
  name: "platform.suspend-login",
  input: z.object({ email, ...suspensionFields }),
  async run(context): Promise<{ suspended: boolean }> {
    const {
      db,
      now,
      input: { suspended, reason, ...input },
      caller,
      audit,
    } = context;
    const login = await lockLoginAt(context, input.email);
    if (login.id === caller.id)
      throw new Refusal("own-login", "You cannot suspend your own login.");

    const change = (): Promise<unknown> =>
      db
        .updateTable("logins")
        .set({ operatorSuspendedAt: suspended ? now : null })
        .where("id", "=", login.id)
        .execute();
    await (login.bankId ? keepingAnOwner(db, login.bankId, change) : change());
    if (suspended) await endAllSessions(context, login.id);

    const subject = `Your login has been ${suspended ? "suspended" : "reinstated"}`;
    await queueMail(
      context,
      login.email,
      notice({
        subject,
        reason,
        what: `The platform's operator has ${suspended ? "stopped you from signing in" : "let you sign in again"}.`,
      }),
    );
    audit({ before: login.operatorSuspendedAt !== null, after: suspended, reason });
    return { suspended };
  },
});
