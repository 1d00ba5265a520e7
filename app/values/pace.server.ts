import { setImmediate as giveWay } from "node:timers/promises";

// A page needs several turns of the event loop, and waits this long for each.
const SLICE_MS = 1;

let sliceBegan = performance.now();

/** Await it often in a long computation. It lets other requests run whenever a slice is used up. */
export function pace(): Promise<void> | undefined {
  if (performance.now() - sliceBegan < SLICE_MS) return undefined;
  return giveWay().then(() => {
    sliceBegan = performance.now();
  });
}

export async function pacedMap<Item, Result>(
  items: Item[],
  each: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    results.push(each(item, results.length));
    await pace();
  }
  return results;
}
