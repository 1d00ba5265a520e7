import { expect, test } from "vitest";
import { Lanes } from "~/outbox/webhooks/lanes";

const banks = (...ids) => ids.map((bankId) => ({ bankId }));

test("the bank that has waited longest goes first", async () => {
  const lanes = new Lanes();
  for (const bankId of ["a", "b", "a"]) await lanes.carry(bankId, async () => {});

  expect(lanes.inOrder(banks("a", "b", "c"))).toEqual(banks("c", "b", "a"));
});

test("banks whose receivers dawdle get two of the lanes between them", async () => {
  const lanes = new Lanes(0);
  for (const bankId of ["a", "b", "c"]) await lanes.carry(bankId, async () => {});
  const answers = [];
  const carried = ["a", "b"].map((bankId) =>
    lanes.carry(bankId, () => new Promise((answer) => answers.push(answer))),
  );

  expect([lanes.admits("c"), lanes.admits("quick")]).toEqual([false, true]);

  answers[0]();
  await carried[0];
  expect(lanes.admits("c")).toBe(true);
});
