import { sql } from "kysely";
import { asInet, refuseIfShutOut } from "~/access/caller/networks.server";
import { shortfallAt } from "~/access/checks/policy";
import type { NetworkStanding } from "~/access/model/caller";
import type { BankContext } from "~/access/model/context";
import type { Rules } from "~/access/model/operation";
import type { Person } from "~/access/model/person";
import { Problem } from "~/access/model/problems";
import { FACTOR_LABELS } from "~/identity/factor-labels";
import { findMember } from "~/staff/members.server";
import { POLICY_LABELS } from "../policy/policy-labels";

export type Step = [check: string, finding: string];

/** The checks that come before any permit, and what the first of them to say no says. */
export async function signInSteps(
  context: BankContext,
  person: Person,
  { sensitive }: Rules,
  address: string,
): Promise<{ steps: Step[]; refusal: string | null }> {
  const { db, now, bank } = context;
  const fresh = sensitive ? " This also needs a code or passkey from the last ten minutes." : "";
  if (person.kind !== "staff") {
    const hidden = "A customer's login is their own, so the bank cannot see this";
    const needed = POLICY_LABELS[bank.policy.customerFactor].toLowerCase();
    return {
      refusal: null,
      steps: [
        ["Person", person.name],
        ["Network", `The bank's allow-list is for staff. They may have one of their own`],
        ["Proof", `${hidden}.${fresh}`],
        ["Sign-in policy", `They need: ${needed}. Whether they have it is not shown to the bank`],
      ],
    };
  }

  const member = await findMember(db, person.id);
  const login = await db
    .selectFrom("logins")
    .select([
      sql<Date>`coalesce(password_changed_at, created_at)`.as("passwordChangedAt"),
      sql<NetworkStanding>`staff_network_standing(id, ${asInet(address)})`.as("network"),
      sql<string[]>`array(select bank_id from factor_exemptions where login_id = logins.id)`.as(
        "exemptAt",
      ),
    ])
    .where("id", "=", person.id)
    .executeTakeFirstOrThrow();
  const stopped =
    (member.suspendedAt ?? member.operatorSuspendedAt)
      ? "login is suspended"
      : member.passwordBlockedAt && "password is blocked";
  const shutOut = whyShutOut(login.network, address);
  const signIn = {
    ...member,
    ...login,
    kind: person.kind,
    passwordExpired: member.passwordExpiredAt !== null,
    byPasskey: member.hasPasskeys,
  };
  const shortfall = shortfallAt(signIn, bank, now);
  const ways = `${FACTOR_LABELS[member.secondFactor]}${member.hasPasskeys ? ", or a passkey" : ""}`;

  return {
    refusal: stopped ? `Their ${stopped}.` : (address && shutOut) || (shortfall?.message ?? null),
    steps: [
      ["Person", `${person.name}${stopped ? `, whose ${stopped}` : ""}`],
      ["Network", describeNetwork(address, shutOut)],
      [
        "Proof",
        `${login.network.trusted ? "No code is asked for on this network" : ways}.${fresh}`,
      ],
      [
        "Sign-in policy",
        shortfall
          ? `They are told: “${shortfall.message}”`
          : `Met${member.hasPasskeys ? ", with their passkey" : ""}`,
      ],
    ],
  };
}

function whyShutOut(network: NetworkStanding, address: string): string | null {
  try {
    refuseIfShutOut(network, address);
    return null;
  } catch (error) {
    if (error instanceof Problem) return error.message;
    throw error;
  }
}

function describeNetwork(address: string, shutOut: string | null): string {
  if (address) return shutOut ? `They are told: “${shutOut}”` : `${address} is let in`;
  return shutOut
    ? "An allow-list applies. Give a network address to check it"
    : "No allow-list applies";
}
