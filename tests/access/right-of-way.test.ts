import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { RightOfWay } from "~/access/caller/right-of-way.server";

let way;
beforeEach(async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  way = new RightOfWay();
  await way.serve(["large"], {}, () => vi.advanceTimersByTimeAsync(5000));
});
afterEach(() => vi.useRealTimers());

const NEVER = new Promise(() => {});
const serveSmall = (answered) => way.serve(["small"], { answered }, async (isBusy) => isBusy);

/** How many milliseconds a call of the large bank's waits. `meanwhile` runs at each. */
async function waitOfLarge(meanwhile = () => {}) {
  let [served, ms] = [false, 0];
  void way.serve(["large"], {}, async () => {
    served = true;
  });
  for (await vi.advanceTimersByTimeAsync(0); !served; await vi.advanceTimersByTimeAsync(1))
    await meanwhile(++ms);
  return ms;
}

test("a busy party waits for nobody when it is alone, and else until the quiet one has its answer", async () => {
  expect(await waitOfLarge()).toBe(0);

  let answer;
  const answered = new Promise((resolve) => {
    answer = resolve;
  });
  expect(await serveSmall(answered)).toBe(false);

  expect(await waitOfLarge((ms) => ms === 20 && answer())).toBe(20);
});

test("a quiet call that drags on, or a stream of them, does not starve the busy", async () => {
  await serveSmall(NEVER);
  expect(await waitOfLarge()).toBe(150);

  await vi.advanceTimersByTimeAsync(1000);
  await serveSmall(NEVER);
  expect(await waitOfLarge(() => serveSmall(NEVER))).toBe(250);
  await serveSmall(NEVER);
  expect(await waitOfLarge(() => serveSmall(NEVER))).toBeLessThanOrEqual(1);
});

test("a party that has calmed down is quiet again", async () => {
  const isBusy = () => way.serve(["large"], {}, async (busy) => busy);
  expect(await isBusy()).toBe(true);

  await vi.advanceTimersByTimeAsync(10_000);
  expect(await isBusy()).toBe(false);
});
