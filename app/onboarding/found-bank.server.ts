import { sql } from "kysely";
import { z } from "zod";
import type { Context } from "~/access/model/context";
import { Forbidden } from "~/access/model/problems";
import type { Site } from "~/access/model/runtime";
import { bankFields, bankName } from "~/banks/bank-fields.server";
import { claimBankName } from "~/banks/bank-name.server";
import { decimalsOf } from "~/values/currencies.server";
import { fold } from "~/values/search";
import { caseless, personName } from "~/values/text";

export const signUpDetails = z.object({ bankName, ...bankFields, name: personName });
export type SignUpDetails = z.output<typeof signUpDetails>;

export function refuseIfSignUpClosed(site: Site): void {
  if (site.bankSignUp === "closed")
    throw new Forbidden("sign-up-closed", "This portal takes no new banks.");
}

/** Makes the bank and its first owner from a confirmed sign-up. Returns the owner's login. */
export async function foundBank(
  { db, now, site, audit }: Context,
  { bankName: name, name: ownerName, ...details }: SignUpDetails,
  { email, passwordHash }: { email: string; passwordHash: string },
): Promise<string> {
  refuseIfSignUpClosed(site);
  await claimBankName(db, name, "bankName");

  const bank = {
    ...details,
    name,
    nameKey: caseless(name),
    decimals: decimalsOf(details.currency),
  };
  const owner = { email, name: ownerName, searchText: fold(ownerName, email), passwordHash };
  await sql`select found_bank(${JSON.stringify(bank)}, ${JSON.stringify(owner)}, ${now})`.execute(
    db,
  );
  await db
    .deleteFrom("links")
    .where("email", "=", email)
    .where("purpose", "=", "sign-up")
    .execute();

  const login = await db
    .selectFrom("logins")
    .select(["id", "bankId"])
    .where("email", "=", email)
    .where("removedAt", "is", null)
    .executeTakeFirstOrThrow();
  audit.actor(login);
  audit({ name, ...details });
  return login.id;
}
