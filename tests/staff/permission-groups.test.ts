import { expect, test } from "vitest";
import { byWork } from "~/staff/permits/permission-groups";

test("roles come first, a permission goes by its prefix, and an unknown one comes last", () => {
  const names = [
    "new.thing",
    "loan.write-off",
    "account.deposit",
    "account.move",
    "role:1",
    "staff",
  ];
  const grouped = byWork(names.map((value) => ({ value, label: value })));
  expect(grouped.map(({ value, group }) => [value, group])).toEqual([
    ["role:1", "Whole roles"],
    ["staff", "Whole roles"],
    ["account.move", "Accounts"],
    ["account.deposit", "At the counter"],
    ["loan.write-off", "Lending"],
    ["new.thing", "Other"],
  ]);
});
