export const report = (what, figure, goal, met) =>
  console.log(`${what}: ${figure} (${goal}: ${met ? "met" : "missed"})`);

export const percentile = (values, share) =>
  values.toSorted((one, other) => one - other)[Math.ceil(values.length * share) - 1];

export const median = (values) => percentile(values, 0.5);

export const rounded = (figure, places = 1) => Number(figure.toFixed(places));

export function reportRatio(rates, measure, baseline, least) {
  if (!rates[measure] || !rates[baseline]) return;
  const ratio = rates[measure]["a second"] / rates[baseline]["a second"];
  report(
    `${measure}, against ${baseline}`,
    `${ratio.toFixed(2)} x`,
    `at least ${least}`,
    ratio >= least,
  );
}

/** Of two runs of a file, one ten times the other. */
export function reportGrowth(small, large, seconds) {
  console.table([small, large]);
  const [growth, peak] = [large[seconds] / small[seconds], large["peak resident (MiB)"]];
  report("Time for ten times the rows", `${growth.toFixed(1)} x`, "at most 12", growth <= 12);
  report("Peak resident memory", `${peak} MiB`, "under 512", peak < 512);
}
