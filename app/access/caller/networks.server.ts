import { isIP } from "node:net";
import ipaddr from "ipaddr.js";
import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import type { Caller, NetworkStanding } from "../model/caller";
import type { Rules } from "../model/operation";
import { Forbidden } from "../model/problems";
import type { Call } from "../model/runtime";

/** An address that cannot be read is null, and so lies in no list. */
export function asInet(address: string): string | null {
  return isIP(address) ? address.replace(/%.*/, "") : null;
}

/** Whom a stranger's requests are counted to. One IPv6 subscriber has a whole /64 to choose from. */
export function originOf(address: string): string {
  if (isIP(address) !== 6) return address;
  return ipaddr.IPv6.parse(address).parts.slice(0, 4).join(":");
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
