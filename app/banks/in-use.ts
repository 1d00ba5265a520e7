import { Refusal } from "~/access/model/problems";

/** Refuses a deletion, naming what uses the record. Each use is a count and a singular noun. */
export function refuseIfInUse(
  name: string,
  uses: [count: bigint, noun: string][],
  advice = "",
): void {
  const named = uses
    .filter(([count]) => count > 0n)
    .map(([count, noun]) => `${count.toLocaleString("en")} ${noun}${count === 1n ? "" : "s"}`);
  if (named.length === 0) return;
  const list = new Intl.ListFormat("en-GB").format(named);
  throw new Refusal(
    "in-use",
    `${name} cannot be deleted, because it has ${list}. ${advice}`.trim(),
  );
}
