import { z } from "zod";
import { loginOperation } from "~/access/operation.server";
import { locale, regionalChoices, timeZone } from "~/values/regional.server";
import { fold } from "~/values/search";
import { personName } from "~/values/text";
import { OWN_SETTINGS } from "./own-login.server";

export const viewSettings = loginOperation({
  name: "settings.view",
  skip: OWN_SETTINGS,
  reads: true,
  input: z.object({}),
  async run({ db, caller }) {
    const login = await db
      .selectFrom("logins")
      .select([
        "name",
        "email",
        "timeZone",
        "locale",
        "secondFactor",
        "networksEnforced",
        "factorResetAt",
      ])
      .where("id", "=", caller.id)
      .executeTakeFirstOrThrow();
    return { login, hasPasskeys: caller.hasPasskeys, ...regionalChoices(login.timeZone) };
  },
});

export const editProfile = loginOperation({
  name: "settings.edit-profile",
  skip: OWN_SETTINGS,
  input: z.object({ name: personName, timeZone: timeZone.optional(), locale: locale.optional() }),
  async run({ db, input, caller, audit }): Promise<void> {
    const after = {
      name: input.name,
      timeZone: input.timeZone ?? null,
      locale: input.locale ?? null,
    };
    await db
      .updateTable("logins")
      .set({ ...after, searchText: fold(after.name, caller.email) })
      .where("id", "=", caller.id)
      .execute();
    audit({
      before: { name: caller.name, timeZone: caller.timeZone, locale: caller.locale },
      after,
    });
  },
});
