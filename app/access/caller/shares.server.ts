import type { Database } from "~db/connection";
import type { KeyKind } from "~db/vocabulary";
import { DatabaseFrozen } from "~db/watchdog";
import type { Person } from "../model/person";
import { TooOften } from "../model/problems";
import type { Call, Claim, Runtime, Shares } from "../model/runtime";
import { originOf } from "./networks.server";
import { RightOfWay } from "./right-of-way.server";

const PATIENCE_MS = 5000;
const MOST_WAITING = 200;

/** How many calls each may have in hand at once, of a node's 20 connections. */
const MOST = { bank: 8, key: 6, publicKey: 2, login: 4, address: 4, strangers: 6, uploads: 2 };

const claim = (kind: keyof typeof MOST, id = ""): Claim => ({
  name: `${kind} ${id}`,
  most: MOST[kind],
});

/** Finding out who is calling takes a connection too. */
export function claimsOfUnknown({ networkAddress }: Pick<Call, "networkAddress">): Claim[] {
  return [claim("address", `look-ups ${originOf(networkAddress)}`)];
}

/** The narrowest first, so that one caller's excess waits without holding a place of their bank's. */
export function claimsOf(
  caller: (Person & { banks?: { id: string }[]; key?: { kind?: KeyKind } }) | null,
  call: Call,
): Claim[] {
  const bankId = (caller?.bank ?? caller?.banks?.[0])?.id;
  const own = !caller
    ? claim("address", originOf(call.networkAddress))
    : caller.key
      ? claim(caller.key.kind === "public" ? "publicKey" : "key", caller.key.id)
      : claim("login", caller.id);
  return [own, bankId ? claim("bank", bankId) : claim("strangers")];
}

/** A set takes one connection, however many calls it has. */
export function claimsOfSet(bankId: string): Claim[] {
  return [claim("bank", bankId)];
}

export function claimsOfUpload({ id, key }: Person): Claim[] {
  return [claim("uploads", key?.id ?? id)];
}

export function withinShare<Result>(
  runtime: Runtime,
  call: Call,
  claims: Claim[],
  work: (runtime: Runtime) => Promise<Result>,
): Promise<Result> {
  const { shares, db } = runtime;
  if (!shares) return work(runtime);
  return shares.within(claims, call, (isBusy) =>
    work(isBusy ? { ...runtime, db: shares.givingWay(db) } : runtime),
  );
}

interface Share {
  inHand: number;
  /** In the order of their arrival. */
  waiting: Set<() => void>;
}

interface Options {
  patienceMs?: number;
  /** Then the wait was nobody's fault, and is answered as an outage. */
  isFrozen?(): boolean;
}

/** Keeps one caller, or one bank, from taking up a whole node. */
export class FairShares implements Shares {
  readonly #shares = new Map<string, Share>();

  readonly #rightOfWay = new RightOfWay();

  constructor(private readonly options: Options = {}) {}

  async within<Result>(
    claims: Claim[],
    call: Pick<Call, "networkAddress" | "continues" | "answered">,
    work: (isBusy: boolean) => Promise<Result>,
  ): Promise<Result> {
    // A download that has begun cannot be refused, so it waits for as long as it takes.
    const patient = call.continues ?? false;
    const deadline = patient ? null : performance.now() + (this.options.patienceMs ?? PATIENCE_MS);
    const held: Claim[] = [];
    try {
      for (const one of claims) {
        await this.#take(one, deadline);
        held.push(one);
      }
      // Its address is charged too, since that is all that is known of the next call at first.
      const parties = [...claims.slice(-1), ...claimsOfUnknown(call)].map(({ name }) => name);
      return await this.#rightOfWay.serve(parties, call, work);
    } finally {
      for (const one of held) this.#giveBack(one);
    }
  }

  givingWay(db: Database): Database {
    return this.#rightOfWay.givingWay(db);
  }

  #take({ name, most }: Claim, deadline: number | null): Promise<void> | undefined {
    const share = this.#shares.get(name) ?? { inHand: 0, waiting: new Set() };
    this.#shares.set(name, share);
    if (share.inHand < most) return void share.inHand++;
    if (deadline !== null && share.waiting.size >= MOST_WAITING) throw this.#refusal();

    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        share.waiting.delete(enter);
        reject(this.#refusal());
      };
      const timer =
        deadline === null ? undefined : setTimeout(giveUp, deadline - performance.now());
      const enter = (): void => {
        clearTimeout(timer);
        resolve();
      };
      share.waiting.add(enter);
    });
  }

  #giveBack({ name }: Claim): void {
    const share = this.#shares.get(name);
    if (!share) return;
    const [next] = share.waiting;
    if (next) {
      share.waiting.delete(next);
      next();
    } else if (--share.inHand === 0) this.#shares.delete(name);
  }

  #refusal(): Error {
    return this.options.isFrozen?.()
      ? new DatabaseFrozen()
      : new TooOften("Too much is being asked at once, so this was not carried out.", 2);
  }
}
