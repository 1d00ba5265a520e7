import type { EventEmitter } from "node:events";
import { digest } from "../caller/vault.server";
import type { Person } from "../model/person";
import type { Call } from "../model/runtime";
import { banksOf } from "../references/chains.server";
import { type Traveller, travelTogether } from "./convoy.server";
import type { CheckAndRun } from "./set.server";

const MOST_IN_A_SET = 32;
/** Past these a call goes singly, where its share makes it wait or refuses it. */
const MOST_WAITING = { bank: 256, caller: 128 };
/** A set or a call that takes longer no longer holds up the next. */
const LONGEST_TURN_MS = 100;
const LINGER_MS_A_CALL = 0.5;
const MOST_CALLERS = 10_000;

type Waiting = Traveller & { caller: string };

interface Lane {
  waiting: Waiting[];
  onJoin?(): void;
}

function atMost(ms: number, awaited: Promise<void>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms);
    void awaited.then(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}

/** A key's id is no secret, so it counts as the same caller only from the same address. */
function callerOf({ key, sessionToken, networkAddress }: Call): string {
  return key ? `${key.keyId} ${networkAddress}` : digest(sessionToken ?? "");
}

/**
 * A lane for each bank. The calls that queue in it while one set is in flight make the next.
 * A call that finds the lane empty goes at once, and singly.
 */
export class Lanes {
  readonly #lanes = new Map<string, Lane>();
  /** Where each caller was last found. It only chooses the lane: the set finds them afresh. */
  readonly #banks = new Map<string, string>();

  constructor(private readonly checkAndRun: CheckAndRun) {}

  noteCaller(call: Call, person: Person | null): void {
    const [bankId, another] = banksOf(person);
    if (this.#banks.size >= MOST_CALLERS) this.#banks.clear();
    if (bankId && !another) this.#banks.set(callerOf(call), bankId);
    else this.#banks.delete(callerOf(call));
  }

  join(traveller: Omit<Traveller, "answer">): Promise<unknown> {
    const caller = callerOf(traveller.call);
    const bankId = this.#banks.get(caller);
    const lane = this.#lanes.get(bankId ?? "") ?? { waiting: [] };
    if (
      !bankId ||
      lane.waiting.length >= MOST_WAITING.bank ||
      lane.waiting.filter((one) => one.caller === caller).length >= MOST_WAITING.caller
    )
      return traveller.alone();

    return new Promise((answer) => {
      lane.waiting.push({ caller, answer, ...traveller });
      lane.onJoin?.();
      if (!this.#lanes.has(bankId)) void this.#drain(bankId, lane);
    });
  }

  async #drain(bankId: string, lane: Lane): Promise<void> {
    this.#lanes.set(bankId, lane);
    while (lane.waiting.length > 0) {
      const set = takeSet(lane.waiting);
      await atMost(LONGEST_TURN_MS, this.#send(bankId, set));
      if (set.length === 1) continue;

      // Those who have just been answered are often about to call again. Were the first of them
      // to leave alone, all the rest would wait for it.
      const expected = Math.min(MOST_IN_A_SET, set.length + lane.waiting.length);
      const gathered = new Promise<void>((resolve) => {
        lane.onJoin = () => lane.waiting.length >= expected && resolve();
        lane.onJoin();
      });
      await atMost(set.length * LINGER_MS_A_CALL, gathered);
    }
    this.#lanes.delete(bankId);
  }

  async #send(bankId: string, set: Waiting[]): Promise<void> {
    const [lone, another] = set;
    if (!lone || another) return travelTogether(set, bankId, this.checkAndRun);
    const answer = lone.alone();
    lone.answer(answer);
    await answer.catch(() => undefined);
  }
}

/** Where there are too many, callers take turns, so that a teller does not wait behind a flood. */
function takeSet(lane: Waiting[]): Waiting[] {
  if (lane.length > MOST_IN_A_SET) {
    const counts = new Map<string, number>();
    const turns = new Map(
      lane.map((one) => {
        counts.set(one.caller, (counts.get(one.caller) ?? 0) + 1);
        return [one, counts.get(one.caller)];
      }),
    );
    lane.sort((one, other) => (turns.get(one) ?? 0) - (turns.get(other) ?? 0));
  }
  return lane.splice(0, MOST_IN_A_SET);
}

const byNode = new WeakMap<EventEmitter, Lanes>();

/** A node is known by its events, which every copy of its runtime shares. */
export function lanesOf(node: EventEmitter, checkAndRun: CheckAndRun): Lanes {
  const lanes = byNode.get(node) ?? new Lanes(checkAndRun);
  byNode.set(node, lanes);
  return lanes;
}
