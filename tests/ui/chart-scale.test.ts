import { expect, test } from "vitest";
import { scaleOver } from "~/ui/chart-scale";

test.each([
  [0, 2345.67, [3000, 2000, 1000, 0]],
  [9120, 10_000, [10_000, 9500, 9000]],
  [-300, 900, [1000, 500, 0, -500]],
  [0, 0.05, [1, 0]],
  [0, 0, [1, 0]],
])("an axis from %d to %d has round steps that take in both", (low, high, ticks) => {
  const scale = scaleOver(low, high);
  expect(scale.ticks).toEqual(ticks);
  expect([scale.y(Math.max(...ticks)), scale.y(Math.min(...ticks))]).toEqual([0, 100]);
});
