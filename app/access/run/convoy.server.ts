import { gatherOn } from "~db/gathered";
import { claimsOfSet, withinShare } from "../caller/shares.server";
import type { Call, Runtime } from "../model/runtime";
import { banksOf } from "../references/chains.server";
import type { Outcome } from "./four-eyes.server";
import type { Job } from "./job.server";
import { type CheckAndRun, MustGoAlone, runAsSet, type Settled } from "./set.server";

/** Takes a job that has been admitted through its transaction. */
export type Transact = (job: Job) => Promise<Outcome<unknown>>;

/** A call, with the pipeline's two ways of performing it. */
export interface Traveller {
  call: Call;
  runtime: Runtime;
  alone(): Promise<unknown>;
  /** All of a set are found at one moment, so that one caller is asked for once. */
  together(runtime: Runtime, transact: Transact, now: Date): Promise<unknown>;
  answer(answer: Promise<unknown>): void;
}

/**
 * Takes some calls of one bank through the pipeline side by side, on one connection. Each goes
 * as far as its transaction, and once none is still on its way, those that wait share one.
 */
export async function travelTogether(
  travellers: Traveller[],
  bankId: string,
  checkAndRun: CheckAndRun,
): Promise<void> {
  const [first] = travellers;
  if (!first) return;
  const unanswered = new Set(travellers);
  let waiting: { job: Job; settle(settled: Settled): void }[] = [];
  const refusedByPayee = new Set<string | undefined>();
  let onTheWay = travellers.length;
  let allArrived = (): void => undefined;
  const arrive = (): void => {
    if (--onTheWay === 0) allArrived();
  };

  const transact: Transact = (job) =>
    new Promise((resolve, reject) => {
      if (banksOf(job.actor).join() !== bankId) return reject(new MustGoAlone());
      const settle = (settled: Settled): void =>
        settled.status === "fulfilled" ? resolve(settled.value) : reject(settled.reason);
      waiting.push({ job, settle });
      arrive();
    });

  async function travel(runtime: Runtime): Promise<void> {
    const now = runtime.clock();
    for (const traveller of travellers) {
      const answer = traveller.together(runtime, transact, now);
      void answer
        .then(
          () => true,
          (error: unknown) => !(error instanceof MustGoAlone),
        )
        .then((isFinal) => {
          if (isFinal && unanswered.delete(traveller)) traveller.answer(answer);
          arrive();
        });
    }
    const placeOf = ({ job }: { job: Job }): number =>
      travellers.findIndex((one) => one.call === job.call);
    for (;;) {
      if (onTheWay > 0)
        await new Promise<void>((resolve) => {
          allArrived = resolve;
        });
      if (waiting.length === 0) return;
      const set = waiting.sort((one, other) => placeOf(one) - placeOf(other));
      const outcomes =
        (await runAsSet(
          set.map(({ job }) => job),
          bankId,
          runtime,
          checkAndRun,
          refusedByPayee,
        )) ?? set.map((): Settled => ({ status: "rejected", reason: new MustGoAlone() }));
      waiting = set.slice(outcomes.length);
      onTheWay += outcomes.length;
      for (const [index, settled] of outcomes.entries()) set[index]?.settle(settled);
    }
  }

  try {
    await withinShare(first.runtime, first.call, claimsOfSet(bankId), (runtime) =>
      runtime.db.connection().execute((db) => travel({ ...runtime, db: gatherOn(db) })),
    );
    for (const traveller of unanswered) traveller.answer(traveller.alone());
  } catch (error) {
    for (const traveller of unanswered) traveller.answer(Promise.reject(error));
  }
}
