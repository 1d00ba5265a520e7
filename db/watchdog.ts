import pg from "pg";

const TICK_MS = 250;
const SUSPECT_AFTER_MS = 1500;
const PING_MS = 2500;

/** The server keeps its connections open, and answers nothing. */
export class DatabaseFrozen extends Error {
  constructor() {
    super("The database has stopped answering.");
  }
}

interface Wait {
  since: number;
  giveUp(): void;
}

/**
 * A frozen server enforces no time-out of its own. When a request has waited a while, this asks the
 * server on a new connection. If that is not answered either, every such request is given up.
 */
export class Watchdog {
  isFrozen = false;
  readonly #waits = new Set<Wait>();
  #timer: NodeJS.Timeout | undefined;
  #pinging = false;
  #answeredAt = 0;

  /** `longestMs` ends a wait on one dead connection, while the server answers on others. */
  constructor(
    private readonly pool: pg.Pool,
    private readonly longestMs: number,
  ) {}

  watch<Result>(work: Promise<Result>, abandon: () => void): Promise<Result> {
    return new Promise((resolve, reject) => {
      const wait = {
        since: performance.now(),
        giveUp: (): void => {
          this.#waits.delete(wait);
          abandon();
          reject(new DatabaseFrozen());
        },
      };
      this.#waits.add(wait);
      this.#timer ??= setInterval(() => this.#tick(), TICK_MS).unref();
      work.then(resolve, reject).finally(() => this.#waits.delete(wait));
    });
  }

  /** Any answer, on any connection, shows that the server is alive. */
  noteAnswer(): void {
    this.#answeredAt = performance.now();
    this.isFrozen = false;
  }

  #tick(): void {
    const now = performance.now();
    if (this.#waits.size === 0) {
      clearInterval(this.#timer);
      this.#timer = undefined;
    }
    for (const wait of this.#waits) {
      if (now - wait.since < SUSPECT_AFTER_MS) continue;
      if (this.isFrozen || now - wait.since > this.longestMs) wait.giveUp();
      else if (now - this.#answeredAt > SUSPECT_AFTER_MS) void this.#ping();
    }
  }

  async #ping(): Promise<void> {
    if (this.#pinging) return;
    this.#pinging = true;
    const [askedAt, { connectionString }] = [performance.now(), this.pool.options];
    const client = new pg.Client({ connectionString, connectionTimeoutMillis: 2 * PING_MS });
    client.on("error", () => undefined);
    let timer: NodeJS.Timeout | undefined;
    // A refusal is an answer too. The second turn reads one that came while this process was busy.
    const answered = await new Promise<boolean>((resolve) => {
      timer = setTimeout(() => setImmediate(resolve, false), PING_MS).unref();
      const asking = client.connect().then(() => client.query("select"));
      asking.then(
        () => resolve(true),
        () => resolve(true),
      );
    });
    clearTimeout(timer);
    client.end().catch(() => undefined);
    if (answered) this.noteAnswer();
    else this.isFrozen = this.#answeredAt < askedAt;
    this.#pinging = false;
  }
}
