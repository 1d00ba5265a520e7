import { Rota } from "../rota";

export const LANES = 4;
const FOR_SLOW_RECEIVERS = 2;
const SLOW_MS = 1000;

/** Shares a node's lanes out. Banks take turns, and those whose receivers dawdle get only half. */
export class Lanes extends Rota {
  readonly #slow = new Set<string>();
  #carryingSlow = 0;

  constructor(private readonly slowMs = SLOW_MS) {
    super();
  }

  admits(bankId: string): boolean {
    return !this.#slow.has(bankId) || this.#carryingSlow < FOR_SLOW_RECEIVERS;
  }

  async carry<Result>(bankId: string, send: () => Promise<Result>): Promise<Result> {
    const [wasSlow, started] = [Number(this.#slow.has(bankId)), performance.now()];
    this.noteTurn(bankId);
    this.#carryingSlow += wasSlow;
    try {
      return await send();
    } finally {
      this.#carryingSlow -= wasSlow;
      if (performance.now() - started >= this.slowMs) this.#slow.add(bankId);
      else this.#slow.delete(bankId);
    }
  }
}
