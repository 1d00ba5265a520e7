import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";

// The estimate takes time that grows faster than the length.
const CHARACTERS_JUDGED = 72;
// The word lists are large, and most hours nobody chooses a password.
const IDLE_MS = 60_000;

// An estimate can take a second without pause, so it has a thread of its own.
const SCORER = `
  const { parentPort, workerData } = require("node:worker_threads");
  const { ZxcvbnFactory } = require(workerData.core);
  const { dictionary, adjacencyGraphs } = require(workerData.words);
  const estimator = new ZxcvbnFactory({ dictionary, graphs: adjacencyGraphs, maxLength: ${CHARACTERS_JUDGED} });
  parentPort.on("message", ([password, clues]) => parentPort.postMessage(estimator.check(password, clues).score));`;

/** It answers in the order in which it was asked. */
class Scorer {
  isEnded = false;
  readonly #asked: { resolve(score: number): void; reject(error: Error): void }[] = [];
  readonly #thread: Worker;
  #idle: NodeJS.Timeout | undefined;

  constructor() {
    const { resolve } = createRequire(import.meta.url);
    const workerData = {
      core: resolve("@zxcvbn-ts/core"),
      words: resolve("@zxcvbn-ts/language-common"),
    };
    this.#thread = new Worker(SCORER, { eval: true, execArgv: [], workerData });
    this.#thread.on("message", (score: number) => this.#answer(score));
    this.#thread.on("error", (error) => {
      this.isEnded = true;
      for (const { reject } of this.#asked.splice(0)) reject(error);
    });
  }

  score(password: string, clues: string[]): Promise<number> {
    clearTimeout(this.#idle);
    this.#thread.ref();
    this.#thread.postMessage([password, clues]);
    return new Promise((resolve, reject) => this.#asked.push({ resolve, reject }));
  }

  #answer(score: number): void {
    this.#asked.shift()?.resolve(score);
    if (this.#asked.length > 0) return;
    this.#thread.unref();
    this.#idle = setTimeout(() => {
      this.isEnded = true;
      void this.#thread.terminate();
    }, IDLE_MS).unref();
  }
}

let scorer: Scorer | undefined;

/** From 0 to 4, by how many guesses it would take somebody who knows the clues. */
export function scorePassword(password: string, clues: string[]): Promise<number> {
  if (!scorer || scorer.isEnded) scorer = new Scorer();
  return scorer.score(password, clues);
}
