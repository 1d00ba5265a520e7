import { expect, test } from "vitest";
import { addHoliday } from "~/banks/calendar.server";
import { viewArrears } from "~/reports/view-arrears.server";
import { bankOn, SHORT_LOAN } from "../support/interest";

test("once the calendar is set, an instalment is not late before a working day has ended", async () => {
  const bank = await bankOn("2026-01-14");
  const accountTypeId = await bank.type(SHORT_LOAN);
  const { holder, accountId } = await bank.customer({ accountTypeId, amount: "1200" });
  const daysLate = async () => [
    (await bank.page(accountId, holder)).loan.daysPastDue,
    (await bank.owner.do(viewArrears)).overdue.rows[0]?.days ?? 0,
  ];

  // It falls due on Saturday the 14th.
  await bank.skipTo("2026-02-15");
  expect(await daysLate()).toEqual([1, 1]);
  await bank.owner.do(addHoliday, { day: "2026-02-16", name: "Founders' Day" });
  await bank.skipTo("2026-02-17");
  expect(await daysLate()).toEqual([0, 0]);
  expect((await bank.page(accountId)).loan.next).toMatchObject({
    dueOn: "2026-02-14",
    amount: { amount: "408.03" },
  });
  await bank.skipTo("2026-02-18");
  expect(await daysLate()).toEqual([4, 4]);
});
