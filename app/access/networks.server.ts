import { isIP } from "node:net";
import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import type { Caller } from "./caller.server";
import type { Rules } from "./operation.server";
import { Forbidden } from "./problems";
import type { Call } from "./runtime";
/** Where a request's address stands in the allow-lists that bear on a login. */
export interface NetworkStanding {
  shutOutByBank: boolean;
  shutOutByOwnList: boolean;
  /** Inside the bank's networks, where it asks for no code. */
  trusted: boolean;
}

/** An address that cannot be read is null, and so lies in no list. */
export function asInet(address: string): string | null {
  return isIP(address) ? address.replace(/%.*/, "") : null;
}

export function isListed(
  owner: "bankId" | "loginId",
  ownerId: string,
  address: string,
): RawBuilder<boolean> {
  return sql`exists (select from networks n where ${sql.ref(`n.${owner}`)} = ${ownerId}
    and ${asInet(address)}::inet between n.first_address and n.last_address)`;
}

/** Reads it within a query on `logins`. */
export function networkStandingAsJson(
  inet: string | null | RawBuilder<string | null>,
): RawBuilder<NetworkStanding> {
  return sql`network_standing(logins.id, ${inet})`;
}

export function checkNetwork(
  operation: Rules,
  caller: Caller | null,
  { networkAddress }: Call,
): void {
  if (caller && !operation.skip.network) refuseIfShutOut(caller.network, networkAddress);
}

export function refuseIfShutOut(
  { shutOutByBank, shutOutByOwnList }: NetworkStanding,
  address: string,
): void {
  if (!shutOutByBank && !shutOutByOwnList) return;
  const list = shutOutByBank ? "your bank's allow-list" : "your own allow-list";
  throw new Forbidden("wrong-network", `Your network address, ${address}, is not on ${list}.`);
}
