import { beforeEach, describe, expect, test } from "vitest";
import { applyForAccount } from "~/accounts/applications/apply.server";
import { decideApplication } from "~/accounts/applications/decide-application.server";
import { openAccount } from "~/accounts/opening/open-account.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { setLimits, viewLimits } from "~/controls/approvals/set-limits.server";
import { withdraw } from "~/counter/withdraw.server";
import { confirmImport } from "~/imports/manage-imports.server";
import { viewChecklist } from "~/onboarding/view-checklist.server";
import { viewDashboard } from "~/reports/view-dashboard.server";
import { requested } from "../support/controls";
import { csvOf, preview } from "../support/imports";
import { approve, customerOf, editHolder, fateOf, staffedBank } from "../support/insiders";
import { newKey } from "../support/keys";
import {
  balancesOf,
  moveTo,
  payIn,
  payOut,
  reverse,
  send,
  travelTo,
  UNCONFIRMED,
} from "../support/money";
import { setColumns } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, owner, manager, teller, accountId, customerId;
beforeEach(async () => {
  bank = await staffedBank(world);
  ({ owner, manager, teller } = bank);
  accountId = await bank.open({ amount: "50000" });
  customerId = (await customerOf(world, accountId)).id;
});

const lend = (person, amount, fields = { customerId }) =>
  person.do(openAccount, bank.opening({ accountTypeId: bank.loan, amount, ...fields }));

test("limits are off until set, and until then the checklist proposes and the dashboard warns", async () => {
  expect(await fateOf(lend(teller, "9000000000"))).toBe("done");
  expect((await owner.do(viewChecklist)).proposedLimits).toContain("staff lend up to $1,000.00");
  expect(await owner.do(viewDashboard)).toMatchObject({ lacksLimits: true });

  await owner.do(setLimits, { dailyTotal: "1,000" });

  expect((await owner.do(viewChecklist)).proposedLimits).toBeNull();
  expect(await owner.do(viewDashboard)).toMatchObject({ lacksLimits: false });
  expect((await owner.do(viewLimits)).limits.staffLending).toBeNull();
  expect((await teller.mail(/limits have changed/))[0].text).toContain("$1,000.00");
});

test("staff cannot be given more to lend than a manager", async () => {
  const refusal = await owner.refused(setLimits, { staffLending: "2", managerLending: "1" });

  expect(refusal.fields).toHaveProperty("staffLending");
});

describe("where staff lend 1,000 and managers 5,000", () => {
  beforeEach(() => owner.do(setLimits, { staffLending: "1000", managerLending: "5000" }));

  test("each role lends up to its own, to the cent, and an owner any amount", async () => {
    const fates = [];
    for (const [person, amount] of [
      [teller, "1000.01"],
      [teller, "1000"],
      [manager, "5000.01"],
      [manager, "5000"],
      [owner, "9000000"],
    ])
      fates.push(await fateOf(lend(person, amount, {})));

    expect(fates).toEqual(["waits", "done", "waits", "done", "done"]);
  });

  test("two loans to one customer in a day count together, and a second person can approve more", async () => {
    await lend(teller, "600");
    const request = await requested(lend(teller, "600"));

    expect(await approve(manager, request)).toEqual({ approved: true });
  });

  test("so do loans to a customer who is typed in twice", async () => {
    await lend(teller, "600", { identityNumber: "AB-123" });

    expect(await fateOf(lend(teller, "600", { identityNumber: "ab 123" }))).toBe("waits");
  });

  test("approving an application is lending", async () => {
    const { holder } = await bank.customer();
    const form = bank.opening({ bankId: bank.id, accountTypeId: bank.loan, amount: "6000" });
    const application = await holder.do(applyForAccount, form);

    const decision = { accountId: application.accountId, decision: "approve" };
    expect(await fateOf(manager.do(decideApplication, decision))).toBe("waits");
  });
});

describe("with a daily total of 1,000", () => {
  beforeEach(() => owner.do(setLimits, { dailyTotal: "1000" }));

  test("of ten withdrawals of 1,000 one is paid, and the review says why the next would wait", async () => {
    const fates = [];
    for (let turn = 0; turn < 10; turn++)
      fates.push(await fateOf(payOut(teller, accountId, "1000")));

    expect(fates).toEqual(["done", ...Array(9).fill("waits")]);
    expect(await balancesOf(world, accountId)).toEqual([49_000_00n]);
    const { review } = await teller.refused(withdraw, { accountId, amount: "1" }, UNCONFIRMED);
    expect(review.warnings.at(-1)).toMatch(/more than \$1,000.00 .* today.* second person/);
  });

  test.for([
    ["a transfer to somebody else", async () => send(manager, accountId, await bank.open(), "1")],
    [
      "the customer's other account",
      async () => payOut(manager, await bank.open({ customerId }), "1"),
    ],
    ["a closing", async () => moveTo(manager, await bank.open({ customerId }), "closed")],
    ["a reversed withdrawal", async () => reverse(manager, await payOut(teller, accountId, "1"))],
    ["a reversed deposit", async () => reverse(manager, await payIn(teller, accountId, "1"))],
    [
      "a repayment out of their savings",
      async () => send(manager, accountId, (await lend(owner, "100")).accountId, "1"),
    ],
  ])("%s counts towards it", async ([, next]) => {
    await payOut(manager, accountId, "1000");

    expect(await fateOf(next())).toBe("waits");
  });

  test("so does letting an address in, by all that the customer holds", async () => {
    const small = await bank.open({ amount: "700" });
    await editHolder(manager, small, { email: world.person().email });

    expect(await fateOf(payOut(manager, small, "300.01"))).toBe("waits");
  });

  test("and a move into an account of theirs that an address alone can reach", async () => {
    await setColumns(world, "customers", customerId, { email: world.person().email });
    const opened = await teller.do(openAccount, bank.opening({ customerId, amount: "0" }));

    expect(await fateOf(send(teller, accountId, opened.accountId, "1000.01"))).toBe("waits");
  });

  test("neither a deposit nor a reversal gives any of it back", async () => {
    await reverse(owner, await payOut(manager, accountId, "1000"));
    await payIn(manager, accountId, "1000");

    expect(await fateOf(payOut(manager, accountId, "0.01"))).toBe("waits");
  });

  test("a review that is not confirmed uses none of it", async () => {
    await teller.refused(withdraw, { accountId, amount: "1000" }, UNCONFIRMED);

    expect(await fateOf(payOut(teller, accountId, "1000"))).toBe("done");
  });

  test("it is for one person, one customer and one day, and not for the customer's own doings", async () => {
    const { holder, accountId: theirs } = await bank.customer({ amount: "9000" });
    await payOut(teller, accountId, "1000");

    expect([
      await fateOf(payOut(manager, accountId, "1000")),
      await fateOf(payOut(teller, theirs, "1000")),
      await fateOf(send(teller, accountId, await bank.open({ customerId }), "20000")),
      await fateOf(send(holder, theirs, accountId, "8000")),
    ]).toEqual(Array(4).fill("done"));
    await travelTo(world, world.now.getTime() + 86_400_000);
    expect(await fateOf(payOut(teller, accountId, "1000"))).toBe("done");
  });

  test("a key's postings count as its creator's", async () => {
    const key = await newKey(owner);
    await payOut(owner, accountId, "1000");

    expect((await key.post(`/accounts/${accountId}/withdrawals`, { amount: "1.00" })).status).toBe(
      202,
    );
  });

  test("withdrawals at once from several accounts cannot share it", async () => {
    const accounts = [];
    for (let count = 0; count < 6; count++)
      accounts.push(await bank.open({ customerId, amount: "600" }));

    const fates = await Promise.all(accounts.map((id) => fateOf(payOut(teller, id, "600"))));

    expect(fates.sort()).toEqual(["done", ...Array(5).fill("waits")]);
  });
});

test("an import counts by its total", async () => {
  await owner.do(setFourEyes, { amount: "1000" });
  const rows = Array.from({ length: 200 }, (_, row) => ({
    "Identity number": `MOVED-${row}`,
    Balance: "1000.00",
  }));
  const { id: importId } = await preview(bank, csvOf(rows));

  expect(await fateOf(owner.do(confirmImport, { importId }))).toBe("waits");
});
