import { beforeAll, expect, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { openAccount } from "~/accounts/opening/open-account.server";
import { openBank } from "../support/banks";
import { useWorld } from "../support/world";

const world = useWorld();
let bank: Awaited<ReturnType<typeof openBank>>;
beforeAll(async () => {
  bank = await openBank(world);
});

test("the customer signs in and sees the opening amount as the balance", async () => {
  const { holder, accountId } = await bank.customer({ amount: "1,234.50" });

  const { accounts } = await holder.do(listAccounts);
  expect(accounts.rows).toMatchObject([
    { id: accountId, balance: { amount: "1234.50", currency: "USD" } },
  ]);
});

test("a form sent several times at once opens one account", async () => {
  const fields = bank.opening({ name: "Double Click" });
  const send = () => bank.owner.do(openAccount, fields, { idempotencyKey: "one-form" });

  const results = await Promise.all([send(), send(), send()]);

  const { accounts } = await bank.owner.do(listAccounts, { q: "double click" });
  expect(accounts.rows).toHaveLength(1);
  expect(results).toEqual(Array(3).fill({ accountId: accounts.rows[0].id }));
});
