import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { openAccount } from "~/accounts/opening/open-account.server";
import { accountRow, openBank } from "../support/banks";
import { outcomeOf } from "../support/people";
import { everythingStored, query, rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank;
beforeAll(async () => {
  bank = await openBank(world);
});

const customerIdOf = async (accountId) => (await accountRow(world, accountId)).customerId;

test("the customer signs in and sees the opening amount as the balance", async () => {
  const { holder, accountId } = await bank.customer({ amount: "1,234.50" });

  const { accounts } = await holder.do(listAccounts);
  expect(accounts.rows).toMatchObject([
    { id: accountId, status: "active", balance: { amount: "1234.50", currency: "USD" } },
  ]);
});

test("numbers have 12 digits, pass the mod 97 check and are not sequential", async () => {
  const numberOf = async (id) => (await accountRow(world, id)).number;

  const numbers = [await numberOf(await bank.open()), await numberOf(await bank.open())];

  for (const number of numbers) {
    expect(number).toMatch(/^\d{12}$/);
    expect(BigInt(number) % 97n).toBe(1n);
  }
  expect(Math.abs(numbers[0] - numbers[1])).toBeGreaterThan(1000);
});

describe("the opening amount", () => {
  test.for([
    ["credits an investment from the branch's cash", "savings", 25_000n],
    ["is paid out of a loan, whose debt is negative", "loan", -25_000n],
  ])("%s", async ([, type, balanceMinor]) => {
    const accountId = await bank.open({ accountTypeId: bank[type], amount: "250" });

    const [{ entryId }] = await rowsOf(world, "lines", { accountId });
    const lines = await rowsOf(world, "lines", { entryId });
    expect(lines.sort((one, other) => one.book.localeCompare(other.book))).toMatchObject([
      { book: "cash", branchId: bank.mainBranch, amountMinor: -balanceMinor },
      { book: "customer", amountMinor: balanceMinor, balanceMinor, businessDate: "2026-03-10" },
    ]);
    expect(await accountRow(world, accountId)).toMatchObject({ balanceMinor });
  });

  test("may be zero, which posts nothing", async () => {
    const accountId = await bank.open({ amount: "0" });

    expect(await rowsOf(world, "lines", { accountId })).toEqual([]);
  });

  test("is kept to the cent at its largest", async () => {
    const accountId = await bank.open({ amount: "9,999,999,999,999.99" });

    expect((await accountRow(world, accountId)).balanceMinor).toBe(10n ** 15n - 1n);
  });
});

describe("a known customer", () => {
  test("is found by email, keeps their record, and sees the new account at once", async () => {
    const { holder, accountId } = await bank.customer({
      name: "Ada Known",
      identityNumber: "AB-123",
    });

    const second = await bank.open({
      email: ` ${holder.email.toUpperCase()} `,
      name: "A. Known",
      identityNumber: "ab 123",
    });

    expect(await customerIdOf(second)).toBe(await customerIdOf(accountId));
    expect((await holder.do(listAccounts)).accounts.rows).toMatchObject(
      Array(2).fill({ holderName: "Ada Known" }),
    );
    expect(await holder.mail(/new account/)).toHaveLength(1);
  });

  test("can be picked by staff, with nothing typed about them", async () => {
    const customerId = await customerIdOf(await bank.open());

    const second = await bank.open({ customerId, name: undefined, identityNumber: undefined });

    expect(await customerIdOf(second)).toBe(customerId);
  });

  test("is never matched by identity number alone", async () => {
    const { holder, accountId } = await bank.customer({ identityNumber: "SHARED-1" });

    await bank.open({ identityNumber: "SHARED-1" });

    expect((await holder.do(listAccounts)).accounts.rows).toMatchObject([{ id: accountId }]);
  });

  test("is not assumed when the identity number differs", async () => {
    const { email } = world.person();
    await bank.open({ email, identityNumber: "ONE" });

    expect(await outcomeOf(bank.open({ email, identityNumber: "TWO" }))).toBe("identity-differs");
  });

  test("gets one record when two branches open accounts for them at once", async () => {
    const { email } = world.person();

    await Promise.all([
      bank.open({ email }),
      bank.open({ email, branchId: bank.otherBranch, accountTypeId: bank.loan }),
    ]);

    expect(await rowsOf(world, "customers", { email })).toHaveLength(1);
  });
});

describe("an idempotency key", () => {
  const send = (idempotencyKey, fields, person = bank.owner) =>
    person.do(openAccount, fields, { idempotencyKey });

  test("opens one account for a form sent several times at once", async () => {
    const fields = bank.opening({ name: "Double Click" });

    const results = await Promise.all([1, 2, 3].map(() => send("one-form", fields)));

    const { accounts } = await bank.owner.do(listAccounts, { q: "double click" });
    expect(accounts.rows).toHaveLength(1);
    expect(results).toEqual(
      Array(3).fill({ accountId: accounts.rows[0].id, number: accounts.rows[0].number }),
    );
  });

  test("is refused with other input", async () => {
    const fields = bank.opening();
    await send("reused", fields);

    expect(await outcomeOf(send("reused", { ...fields, amount: "101" }))).toBe(
      "idempotency-key-reused",
    );
  });

  test("is not spent by a refusal", async () => {
    expect(await outcomeOf(send("mended", bank.opening({ amount: "€5" })))).toBe("invalid-amount");
    expect(await outcomeOf(send("mended", bank.opening({ amount: "5" })))).toBe("done");
  });

  test("belongs to its caller", async () => {
    const [fields, teller] = [bank.opening(), await bank.hire("staff")];

    expect(await send("common", fields, teller)).not.toEqual(await send("common", fields));
  });
});

describe("the review", () => {
  const review = (fields, confirmation?) =>
    bank.owner.refused(openAccount, fields, { confirmation });

  test("names what will happen, and changes nothing", async () => {
    const before = await everythingStored(world);

    const asked = await review(bank.opening({ email: world.person().email, amount: "1 234,5" }));

    expect(asked.review.figure).toEqual(["Cash to take in", "$1,234.50"]);
    expect(await everythingStored(world)).toBe(before);
  });

  test("confirms the facts that were shown, and no others", async () => {
    const fields = bank.opening();
    const { digest } = await review(fields);

    expect(await review({ ...fields, amount: "999" }, { digest })).toMatchObject({
      outdated: true,
    });
    expect(await outcomeOf(bank.owner.do(openAccount, fields, { confirmation: { digest } }))).toBe(
      "done",
    );
  });
});

describe("nothing is kept", () => {
  const email = "holder@people.example";

  test.for([
    ["name", undefined],
    ["name", "Line\nBreak"],
    ["identityNumber", "9".repeat(25)],
    ["email", "one@people.example, two@people.example"],
    ["phone", "call me"],
    ["branchId", undefined],
    ["accountTypeId", ""],
    ["amount", "1.234"],
    ["amount", "10000000000000"],
    ["nomineeEmail", email],
  ])("when %s is %j, which gets a message beside it", async ([field, value]) => {
    const before = await everythingStored(world);

    const problem = await bank.owner.refused(openAccount, bank.opening({ email, [field]: value }));

    expect(problem.status).toBe(400);
    expect(Object.keys(problem.fields)).toEqual([field]);
    expect(await everythingStored(world)).toBe(before);
  });

  test("when the nominee is a member of staff", async () => {
    const before = await everythingStored(world);

    await expect(bank.open({ email, nomineeEmail: bank.owner.email })).rejects.toHaveProperty(
      "fields.nomineeEmail",
    );

    expect(await everythingStored(world)).toBe(before);
  });

  test("when the very last write fails, mail included", async () => {
    await query(world, "alter table audit_records add constraint broken check (false) not valid");
    onTestFinished(() => query(world, "alter table audit_records drop constraint broken"));
    const before = await everythingStored(world);

    await expect(bank.open({ email, nomineeEmail: "nominee@people.example" })).rejects.toThrow(
      "broken",
    );

    expect(await everythingStored(world)).toBe(before);
  });
});
