import fc from "fast-check";

/** Checks a property on the same generated cases at every run, so that a failure can be repeated. */
export function forAll(...arbitrariesAndCheck) {
  fc.assert(fc.property(...arbitrariesAndCheck), { seed: 20_260_310, numRuns: 300 });
}
