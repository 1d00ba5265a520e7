import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Runtime } from "~/access/model/runtime";
import { SetupError } from "~db/setup-error";
import { type Environment, isLoopbackOnly, readSettings, type Settings } from "../settings";
import { DEMO_PASSWORD } from "./actor";
import { BANKS, HOLDER, NOMINEE_EMAIL, OPERATOR_EMAIL, PARTNER, SIGNATORY } from "./cast";
import { playHistory } from "./history";

/** The demo's passwords are public, so it keeps away from real data, real mail and other machines. */
export function demoSettings(variables: Environment): Settings {
  const own = {
    DATABASE_URL: undefined,
    SECRET_KEY: undefined,
    SMTP_URL: undefined,
    BANK_SIGNUP: undefined,
  };
  const settings = readSettings({ ...variables, ...own });
  if (!isLoopbackOnly(settings))
    throw new SetupError("The demo runs on loopback only. Unset HOST and PUBLIC_URL.");
  return { ...settings, dataDir: `${settings.dataDir}-demo` };
}

/** Fills an empty database, and returns the lines that say how to sign in. */
export async function prepareDemo(
  runtime: Runtime,
  { dataDir }: Settings,
  accounts: number,
): Promise<string[]> {
  const has = async (email: string): Promise<boolean> =>
    (await runtime.db
      .selectFrom("logins")
      .select("id")
      .where("email", "=", email)
      .executeTakeFirst()) !== undefined;
  const finished = join(dataDir, "demo-made");
  if (!existsSync(finished)) {
    if (await has(`owner@${BANKS[0].domain}`))
      throw new SetupError(
        `The demo was stopped while it was being made. Delete ${dataDir}, and start it again.`,
      );
    console.log("Making the demo's banks. This happens once, and takes a little while.");
    await playHistory(runtime, accounts);
    writeFileSync(finished, "");
  }

  const logins = [
    ...BANKS.flatMap(({ bankName, domain }) =>
      ["owner", "manager", "staff", "accountant"].map((role) => [
        `${role}@${domain}`,
        `${role} at ${bankName}`,
      ]),
    ),
    [`auditor@${BANKS[0].domain}`, `read-only auditor at ${BANKS[0].bankName}`],
    [OPERATOR_EMAIL, "operator of the platform"],
    [HOLDER.email, "customer of both banks, signatory and guardian"],
    [PARTNER.email, "joint holder of one account"],
    [SIGNATORY.email, "signatory of a firm, waiting for a second signature"],
    [NOMINEE_EMAIL, "nominee of one account"],
  ];
  return [
    "",
    ...logins.map(([email = "", role]) => `  ${email.padEnd(28)}${role}`),
    "",
    `Every password is "${DEMO_PASSWORD}". Sign-in codes arrive in the mailbox.`,
  ];
}
