export const report = (what, figure, goal, met) =>
  console.log(`${what}: ${figure} (${goal}: ${met ? "met" : "missed"})`);
