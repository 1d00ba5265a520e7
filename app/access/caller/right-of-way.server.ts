import type { Database } from "~db/connection";
import type { Call } from "../model/runtime";

const LATELY_MS = 2000;
/** A quiet call that takes longer than this is not held up by others, so it loses its right. */
const LONGEST_RIGHT_MS = 150;
/** The busy wait no longer than this at a stretch, and no more than half of all the time. */
const LONGEST_WAIT_MS = 250;
const MOST_PARTIES = 10_000;

/**
 * Shares of connections do not share out the processor. So until a quiet party has its answer,
 * busy parties and background jobs stop after their current statement.
 */
export class RightOfWay {
  /** Each party's time in hand, fading with its age. */
  readonly #uses = new Map<string, { ms: number; at: number }>();
  readonly #rights = new Set<object>();
  #busiest = "";
  #creditMs = LONGEST_WAIT_MS;
  #openedAt = performance.now();
  /** What the busy wait for, while they must. */
  #opened: Promise<void> | null = null;
  #open = (): void => undefined;

  /** The first of `parties` decides whether the call is a busy one's. Its time counts for them all. */
  async serve<Result>(
    parties: string[],
    { continues, answered }: Pick<Call, "continues" | "answered">,
    work: (isBusy: boolean) => Promise<Result>,
  ): Promise<Result> {
    const isBusy = continues || this.#isBusy(parties[0] ?? "");
    const endRight = isBusy ? null : this.#grantRight();
    if (isBusy) await this.#opened;
    const began = performance.now();
    try {
      return await work(isBusy);
    } finally {
      for (const party of new Set(parties)) this.#charge(party, performance.now() - began);
      if (endRight) void Promise.resolve(answered).then(endRight);
    }
  }

  /** The same database, but its answers are held back while a quiet party is being served. */
  givingWay(db: Database): Database {
    return db.withPlugin({
      transformQuery: ({ node }) => node,
      transformResult: async ({ result }) => {
        await this.#opened;
        return result;
      },
    });
  }

  /** It has lately had a call in hand half the time, and half as much as the busiest party has. */
  #isBusy(party: string): boolean {
    return this.#usedMs(party) > Math.max(LATELY_MS, this.#usedMs(this.#busiest)) / 2;
  }

  #charge(party: string, moreMs: number): void {
    const ms = this.#usedMs(party) + moreMs;
    if (this.#uses.size >= MOST_PARTIES) this.#uses.clear();
    this.#uses.set(party, { ms, at: performance.now() });
    if (ms > this.#usedMs(this.#busiest)) this.#busiest = party;
  }

  #usedMs(party: string): number {
    const use = this.#uses.get(party);
    return use ? use.ms * Math.exp((use.at - performance.now()) / LATELY_MS) : 0;
  }

  #grantRight(): () => void {
    const end = (): void => {
      clearTimeout(timer);
      if (this.#rights.delete(timer) && this.#rights.size === 0) this.#open();
    };
    const timer = setTimeout(end, LONGEST_RIGHT_MS);
    this.#rights.add(timer);
    if (!this.#opened) this.#close();
    return end;
  }

  #close(): void {
    const closedAt = performance.now();
    this.#creditMs = Math.min(LONGEST_WAIT_MS, this.#creditMs + closedAt - this.#openedAt);
    this.#openedAt = closedAt;
    if (this.#creditMs <= 0) return;
    this.#opened = new Promise<void>((release) => {
      const timer = setTimeout(() => this.#open(), this.#creditMs);
      this.#open = (): void => {
        if (!this.#opened) return;
        clearTimeout(timer);
        this.#openedAt = performance.now();
        this.#creditMs -= this.#openedAt - closedAt;
        this.#opened = null;
        release();
      };
    });
  }
}
