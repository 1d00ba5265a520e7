import { asInet, networkStandingAsJson, refuseIfShutOut } from "~/access/caller/networks.server";
import type { NetworkStanding } from "~/access/model/caller";
import type { Context } from "~/access/model/context";
import { FailedAttempt } from "~/access/model/problems";
import type { Login } from "./logins.server";

/** What stops a login that has shown who it is, by whichever way in. */
export async function admit({ db, client }: Context, login: Login): Promise<NetworkStanding> {
  if (login.suspendedAt || login.operatorSuspendedAt)
    throw new FailedAttempt("login-suspended", "This login is suspended.");
  if (login.passwordBlockedAt) {
    throw new FailedAttempt(
      "password-blocked",
      `This password is blocked. Reset it to sign in again. ${login.passwordReason ?? ""}`.trim(),
    );
  }

  const { network } = await db
    .selectFrom("logins")
    .select(networkStandingAsJson(asInet(client.networkAddress)).as("network"))
    .where("id", "=", login.id)
    .executeTakeFirstOrThrow();
  refuseIfShutOut(network, client.networkAddress);
  return network;
}
