import fc from "fast-check";

/** Checks a property on the same generated cases at every run, so that a failure can be repeated. */
export function forAll(...arbitrariesAndCheck) {
  fc.assert(fc.property(...arbitrariesAndCheck), { seed: 20_260_310, numRuns: 300 });
}

/** One of the keys, each as often as its value says. */
export const weighted = (weights) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([value, count]) => Array(count).fill(value)));
