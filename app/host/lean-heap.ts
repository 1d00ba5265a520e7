import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const GROWTH_PERCENT = 20;

/**
 * For work that keeps a whole file in memory. On a large machine V8 lets the heap reach four times
 * what is live before it collects, and would keep the last such file beside this one.
 */
export async function onLeanHeap<Result>(work: () => Promise<Result>): Promise<Result> {
  setFlagsFromString("--expose-gc");
  setFlagsFromString(`--heap-growing-percent=${GROWTH_PERCENT}`);
  runInNewContext("gc()");
  try {
    return await work();
  } finally {
    // Gives the choice back to V8.
    setFlagsFromString("--heap-growing-percent=0");
  }
}
