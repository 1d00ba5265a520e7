import type { Database } from "~db/connection";
import type { Bank } from "../model/bank";
import type { Chain } from "../model/chain";
import type { Rules } from "../model/operation";
import type { Permit, Person } from "../model/person";
import { Problem } from "../model/problems";
import type { Activity } from "../model/suspension-rules";
import { resolveChains } from "../references/chains.server";
import { findRecords } from "../references/find-records.server";
import { checkPermit, permitFor } from "./permits";
import { checkUnrelated } from "./related";
import type { Passage } from "./suspension";
import { checkSuspension, passagesThrough } from "./suspension";

/** The pipeline's answer to a call that nobody is making, with what decided it. */
export interface Explanation {
  problem: Problem | null;
  chains: { chain: Chain; permit: Permit | undefined; activity: Activity; passages: Passage[] }[];
  /** For a list, which has no one record: the permits that make up its scope. */
  scope: Permit[];
}

/** Runs the very checks that enforce, on someone else's permits, and runs nothing after them. */
export async function explain(
  db: Database,
  operation: Rules,
  person: Person,
  input: Record<string, unknown>,
  bank: Bank,
): Promise<Explanation> {
  const { permission } = operation;
  let chains: Chain[] = [];
  let problem: Problem | null = null;
  try {
    chains = await resolveChains(
      (wanted, reach) => findRecords(db, wanted, reach),
      { ...operation, reads: true },
      input,
      person,
      [bank.id],
    );
    checkPermit(operation, person, chains);
    checkUnrelated(operation, person, chains, input);
    checkSuspension(operation, person, chains, input);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    problem = error;
  }

  return {
    problem,
    chains: chains.map((chain) => {
      const activity = chain.activity ?? operation.activity(input);
      const permit = permission ? permitFor(person, permission, chain) : undefined;
      return { chain, permit, activity, passages: passagesThrough(chain, activity, person) };
    }),
    scope:
      chains.length === 0 && permission && !problem
        ? person.permits.filter(({ implied }) => implied.has(permission))
        : [],
  };
}
