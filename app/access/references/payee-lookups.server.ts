import type { Confinement } from "~db/tenant";
import { areSpent, charge, type Limit, spend, trySpend, usesOf } from "../caller/rate-limit.server";
import type { Chain } from "../model/chain";
import type { Learnt, PayeeMeter } from "../model/context";
import type { Rules } from "../model/operation";
import type { Person } from "../model/person";
import { PayeeRefusal, Refusal, TooOften } from "../model/problems";
import type { Call, Runtime } from "../model/runtime";
import { inputOf } from "./input";

const HOURLY = { windowMinutes: 60, message: "You have looked up too many account numbers." };
const FIRST_LOOK: Limit = { ...HOURLY, name: "payee-seen", allowed: 1 };
const BY_CUSTOMER: Limit = { ...HOURLY, name: "payees", allowed: 20 };
const BY_STAFF: Limit = { ...HOURLY, name: "payees", allowed: 100 };
const BY_KEYS: Limit = { ...HOURLY, name: "payees", allowed: 5000 };

const REFUSALS: Limit = {
  name: "payee-refusals",
  allowed: 2,
  windowMinutes: 24 * 60,
  message: "This account has twice refused a transfer of yours.",
};

type Counting = Pick<Runtime, "db" | "vault">;

interface Metered {
  operation: Rules;
  actor: Person | null;
  call: Call;
  hopesToSeePayee?: boolean;
}

/** Ends a call whose payee turns out to be a stranger, before it has learnt anything. */
export class UncountedPayee extends Error {}

/** A batch is refused. What that tells its sender is counted after the rollback. */
export class BatchRefusal extends Refusal {
  constructor(
    message: string,
    override readonly fields: Record<string, string>,
    readonly learnt: Learnt,
  ) {
    super("batch-has-problems", message);
  }
}

/** `maySee` says whether the caller may view an account. */
export function checkPayeeCounted(
  job: Metered,
  chains: Chain[],
  maySee: (chain: Chain) => boolean,
): void {
  const payee = chains.find(({ reference }) => reference?.kind === "payee");
  if (job.hopesToSeePayee && !(payee && maySee(payee))) throw new UncountedPayee();
}

/**
 * Any answer to a transfer tells its caller something about a stranger. Each new number and each
 * refusal is therefore counted, in a transaction of its own that no review or refusal rolls back.
 */
export async function meteringPayee<Job extends Metered, Result>(
  runtime: Runtime,
  job: Job,
  work: (job: Job) => Promise<Result>,
): Promise<Result> {
  const { operation, actor } = job;
  const payee = operation.references.find(({ kind }) => kind === "payee");
  if (!actor) return work(job);
  if (!payee)
    return work(job).catch(async (error: unknown) => {
      if (error instanceof BatchRefusal) await countLearnt(runtime, actor, error.learnt);
      throw error;
    });

  // Staff mostly pay accounts that they may see anyway, and those do not count.
  if (actor.bank && actor.permits.some(({ implied }) => implied.has("account.view"))) {
    try {
      return await work({ hopesToSeePayee: true, ...job });
    } catch (error) {
      if (!(error instanceof UncountedPayee)) throw error;
    }
  }

  const number = String(inputOf(job)[payee.field]);
  const [looks, refusals] = await usesOf(runtime, [FIRST_LOOK, REFUSALS], actor.id, number);
  // Whatever the amount, so that a series of refusals cannot narrow a debt down.
  if (refusals && refusals.count >= REFUSALS.allowed)
    throw new TooOften(REFUSALS.message, refusals.secondsLeft);
  if (!looks) await countNewPayee(runtime, actor, number);

  return work(job).catch(async (error: unknown) => {
    if (error instanceof PayeeRefusal) await trySpend(runtime, REFUSALS, actor.id, number);
    throw error;
  });
}

function allowanceOf(caller: Person): [Limit, ...subject: string[]] {
  if (caller.key) return [BY_KEYS, "keys", caller.bank?.id ?? ""];
  return [caller.bank ? BY_STAFF : BY_CUSTOMER, caller.id];
}

/** As many again, counted apart, so that ordinary transfers do not use them up. */
function missesAllowed(caller: Person): [Limit, ...subject: string[]] {
  const [limit, ...subject] = allowanceOf(caller);
  return [{ ...limit, name: "payee-misses" }, ...subject];
}

async function countNewPayee(
  { db, vault }: Runtime,
  caller: Person,
  number: string,
): Promise<void> {
  await db.transaction().execute(async (transaction) => {
    const counting = { db: transaction, vault };
    if (await trySpend(counting, FIRST_LOOK, caller.id, number))
      await spend(counting, ...allowanceOf(caller));
  });
}

export async function countLearnt(
  counting: Counting,
  caller: Person,
  { misses, refusing }: Learnt,
): Promise<void> {
  const [limit, ...subject] = missesAllowed(caller);
  if (misses > 0) await charge(counting, limit, misses, ...subject);
  for (const number of refusing) await trySpend(counting, REFUSALS, caller.id, number);
}

/** The counts are the pipeline's, and span banks, so no tenant's role can reach them. */
export function payeeMeter(
  counting: Counting,
  { lifted }: Confinement,
  caller: Person,
): PayeeMeter {
  const [limit, ...subject] = missesAllowed(caller);
  return {
    async missesLeft() {
      const [uses] = await lifted(() => usesOf(counting, [limit], ...subject));
      return limit.allowed - (uses?.count ?? 0);
    },
    async barredAmong(numbers) {
      const subjects = numbers.map((number) => [caller.id, number]);
      const spent = await lifted(() => areSpent(counting, REFUSALS, subjects));
      return numbers.filter((_, index) => spent[index]);
    },
    count: (learnt) => lifted(() => countLearnt(counting, caller, learnt)),
  };
}
