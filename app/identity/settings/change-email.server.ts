import { sql } from "kysely";
import { z } from "zod";
import type { Context } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { email } from "~/values/email";
import { fold, wordsOfEmail } from "~/values/search";
import { confirmEmail } from "~emails/confirm-email";
import { findLink, mailLink, spentLink } from "../links.server";
import { findLogin, lockAddress, voidLinks } from "../logins.server";
import { mayStartLogin } from "../new-address.server";
import { mailSecurityNotice } from "../security-notice.server";
import { lockOwnLogin, OWN_SETTINGS, sensitiveFormFor } from "./own-login.server";
export const viewEmailForm = sensitiveFormFor("settings.change-email");

/** Answers alike whether or not the new address has a login. */
export const requestEmailChange = loginOperation({
  name: "settings.change-email",
  skip: OWN_SETTINGS,
  sensitive: true,
  input: z.object({ email }),
  async run(context): Promise<void> {
    const { db, input, caller, audit } = context;
    if (input.email === caller.email)
      throw new Refusal("same-address", "This is the address that you have now.", "email");
    await lockOwnLogin(context, caller);
    await db.deleteFrom("links").where("loginId", "=", caller.id).execute();
    if (await mayStartLogin(context, input.email)) {
      await mailLink(
        context,
        { purpose: "change-email", email: input.email, loginId: caller.id },
        (url) => confirmEmail({ url }),
      );
    }
    await mailSecurityNotice(
      context,
      caller.email,
      "A change of address was asked for",
      `Your login will move to ${input.email} once that is confirmed. Changing your password cancels it.`,
    );
    audit({ to: input.email });
  },
});

const BY_TOKEN = {
  skip: openToAnyone("The token in the link is the proof."),
  input: z.object({ token: z.string() }),
};

async function liveChange(
  context: Context,
  token: string,
): Promise<{ loginId: string; email: string } | null> {
  const link = await findLink(context, token);
  const live = link?.purpose === "change-email" && link.expiresAt > context.now;
  return live && link.loginId ? { loginId: link.loginId, email: link.email } : null;
}

export const viewEmailChange = loginOperation({
  ...BY_TOKEN,
  name: "link.confirm-email.form",
  reads: true,
  run: async (context) => ({
    email: (await liveChange(context, context.input.token))?.email ?? null,
  }),
});

export const confirmEmailChange = loginOperation({
  ...BY_TOKEN,
  name: "link.confirm-email",
  async run(context): Promise<void> {
    const { db, input, audit } = context;
    const change = await liveChange(context, input.token);
    const old = await db
      .selectFrom("logins")
      .select(["id", "bankId", "name", "email"])
      .where("id", "=", change?.loginId ?? null)
      .where("removedAt", "is", null)
      .executeTakeFirst();
    if (!change || !old) throw spentLink();
    for (const address of [old.email, change.email].sort()) await lockAddress(db, address);
    if (!(await liveChange(context, input.token))) throw spentLink();
    if (await findLogin(db, change.email))
      throw new Refusal(
        "address-taken",
        "This address has got a login of its own in the meantime.",
      );

    await sql`select mark_twins(${old.id})`.execute(db);
    await db
      .updateTable("logins")
      .set({ email: change.email, searchText: fold(old.name, change.email) })
      .where("id", "=", old.id)
      .execute();
    await voidLinks(db, old);
    const followed = await sql<{ bankId: string; customerId: string; oldEmail: string }>`
      select * from follow_login_address(${old.id}, ${wordsOfEmail(change.email)})`.execute(db);
    for (const { bankId, customerId: id, oldEmail } of followed.rows)
      audit.alsoAt(bankId, { kind: "customer", id }, { before: oldEmail, after: change.email });
    await mailSecurityNotice(
      context,
      old.email,
      "Your login has a new address",
      `You now sign in as ${change.email}, and this address no longer works.`,
    );
    audit.actor(old);
    audit({ before: old.email, after: change.email });
  },
});
