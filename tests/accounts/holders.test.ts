import { afterAll, beforeAll, expect, test } from "vitest";
import { addHolder } from "~/accounts/holders/add-holder.server";
import { viewHolders } from "~/accounts/holders/holders.server";
import { removeHolder } from "~/accounts/holders/remove-holder.server";
import { setMandate } from "~/accounts/holders/set-mandate.server";
import { listAccounts } from "~/accounts/list-accounts.server";
import { moveAccount } from "~/accounts/move-account.server";
import { addNominee } from "~/accounts/nominees/add-nominee.server";
import { stopAccount } from "~/accounts/status/stop-account.server";
import { chooseMaturity } from "~/accounts/terms/choose-maturity.server";
import { viewAccount } from "~/accounts/view-account.server";
import { confirmBatch } from "~/batches/manage-batches.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { withdraw } from "~/counter/withdraw.server";
import { closeFinishedDays } from "~/host/close-days";
import { listOrders } from "~/payments/orders/orders.server";
import { setUpOrder } from "~/payments/orders/set-up-order.server";
import { viewTransferForm } from "~/payments/payees.server";
import { transfer } from "~/payments/transfer.server";
import { createAccountType } from "~/products/create-account-type.server";
import { accountRow, openBank } from "../support/banks";
import { preview, settled } from "../support/batches";
import { faultsOf, trialBalance } from "../support/books";
import { requested } from "../support/controls";
import { couple, join, sign, toSign } from "../support/holders";
import { approve, customerOf, editHolder, twinOf } from "../support/insiders";
import { balancesOf, moveTo, payIn, payOut, refusalOf, send, UNCONFIRMED } from "../support/money";
import { outcomeOf, outcomesOf } from "../support/people";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, payee, number;
beforeAll(async () => {
  bank = await openBank(world);
  payee = await bank.open();
  ({ number } = await accountRow(world, payee));
});
afterAll(async () => expect(await faultsOf(world)).toEqual([]));

const idsOf = async (person) => (await person.do(listAccounts)).accounts.rows.map(({ id }) => id);

test("a joint holder pays from the account, is told of what leaves, and sees nothing else of the other's", async () => {
  const { holder, accountId } = await bank.customer({ name: "Ann First" });
  const own = await bank.open({ email: holder.email });
  const partner = await join(bank, accountId, { name: "Ben Second" });

  await send(partner, accountId, payee, "10");

  expect(await idsOf(partner)).toEqual([accountId]);
  expect((await partner.refused(viewAccount, { accountId: own })).status).toBe(404);
  expect((await partner.do(viewTransferForm, { accountId })).payees.own).toEqual([]);
  expect((await partner.do(viewAccount, { accountId })).heldBy).toBe("Ann First and Ben Second");
  expect(await holder.mail(/joint holder has been added/)).toHaveLength(1);
  for (const person of [holder, partner])
    expect(await person.mail(/\$10.00 has left/)).toHaveLength(1);
});

test("above the mandate a transfer waits for the other, goes once, and splitting it gains nothing", async () => {
  const { holder, partner, accountId } = await couple(bank);
  await send(holder, accountId, payee, "60");
  const { review } = await holder.refused(
    transfer,
    { accountId, toAccountNumber: number, amount: "40.01" },
    UNCONFIRMED,
  );
  const signedBy = partner.customerId;
  const request = await toSign(
    holder.do(transfer, {
      accountId,
      toAccountNumber: number,
      amount: "40.01",
      signedBy,
      saveAs: "Rent",
    }),
  );
  await send(partner, accountId, payee, "40");

  expect(review.warnings.join()).toMatch(/two signatures once more than \$100.00/);
  expect(await balancesOf(world, accountId)).toEqual([90_000n]);
  expect(await partner.mail(/signature is needed/)).toHaveLength(1);
  expect(await outcomeOf(sign(holder, request))).toBe("own-request");
  expect(await outcomesOf([sign(partner, request), sign(partner, request)])).toEqual([
    "already-decided",
    "done",
  ]);
  expect(await balancesOf(world, accountId)).toEqual([85_999n]);
  // The payee is the sender's own, and is no way round the mandate.
  const savedBy = async (person) => (await person.do(viewTransferForm, { accountId })).payees.saved;
  expect([await savedBy(holder), await savedBy(partner)]).toEqual([[{ name: "Rent", number }], []]);
  await toSign(send(holder, accountId, payee, "0.01"));
});

test("transfers that share a set are held to the mandate together, and a repeat gets the same request", async () => {
  const { holder, accountId } = await couple(bank);
  await send(holder, accountId, payee, "1");
  const sent = (key) =>
    send(holder, accountId, payee, "40", { idempotencyKey: key }).then(
      () => "paid",
      ({ address }) => address,
    );

  const outcomes = await Promise.all(["a", "b", "c", "d", "e"].map(sent));

  expect(outcomes.filter((one) => one === "paid")).toHaveLength(2);
  expect(await Promise.all(["a", "b", "c", "d", "e"].map(sent))).toEqual(outcomes);
  expect(await balancesOf(world, accountId)).toEqual([91_900n]);
});

test("a batch counts by its total", async () => {
  const { holder, partner, accountId } = await couple(bank);
  const from = (await accountRow(world, accountId)).number;
  const batch = await preview(holder, from, [
    [number, "60"],
    [number, "61"],
  ]);
  const which = { batchId: batch.batchId };

  const request = await toSign(holder.do(confirmBatch, which));
  await settled(holder, which);
  expect(await balancesOf(world, accountId)).toEqual([100_000n]);

  await sign(partner, request);
  await settled(holder, which);
  expect(await balancesOf(world, accountId)).toEqual([87_900n]);
});

test("two counter-only spouses sign at the counter", async () => {
  const accountId = await bank.open({ amount: "1000" });
  const { customerId } = await bank.owner.do(addHolder, {
    accountId,
    name: "Spouse",
    identityNumber: "S-1",
  });
  await bank.owner.do(setMandate, { accountId, amount: "100" });
  const both = [(await customerOf(world, accountId)).id, customerId];
  const form = { accountId, amount: "500" };

  const { review } = await bank.owner.refused(withdraw, form, UNCONFIRMED);
  expect(review.signers.map(({ value }) => value).sort()).toEqual(both.toSorted());
  for (const signedBy of [
    undefined,
    [customerId, customerId],
    [customerId, (await customerOf(world, payee)).id],
  ])
    expect(
      (await refusalOf(world, () => bank.owner.do(withdraw, { ...form, signedBy }))).code,
    ).toBe("two-signatures-needed");
  expect(await outcomeOf(moveTo(bank.owner, accountId, "closed"))).toBe("two-signatures-needed");

  await bank.owner.do(withdraw, { ...form, signedBy: both });
  expect(await balancesOf(world, accountId)).toEqual([50_000n]);
});

test("a stop holds at once, a request that waits too, and its holder cannot lift it", async () => {
  const { holder, partner, accountId } = await couple(bank);
  const request = await toSign(send(holder, accountId, payee, "500"));

  await partner.do(stopAccount, { accountId });

  expect(await outcomeOf(send(holder, accountId, payee, "1"))).toBe("suspended");
  expect(await outcomeOf(sign(partner, request))).toBe("cannot-be-carried-out");
  expect(await outcomeOf(moveTo(holder, accountId, "active"))).toBe("not-permitted");
  expect(await bank.owner.mail(/has stopped their account/)).toHaveLength(1);
});

test("when the first holder leaves, the joint holder takes over, and what the first had asked for ends", async () => {
  const { holder, partner, accountId } = await couple(bank);
  const request = await toSign(send(holder, accountId, payee, "500"));

  await bank.owner.do(removeHolder, {
    accountId,
    customerId: (await customerOf(world, accountId)).id,
  });

  expect(await idsOf(holder)).toEqual([]);
  expect((await customerOf(world, accountId)).id).toBe(partner.customerId);
  expect(await outcomeOf(sign(partner, request))).toBe("already-decided");
  expect(await holder.mail(/has been removed/)).toHaveLength(1);
  expect(
    (await bank.owner.refused(removeHolder, { accountId, customerId: partner.customerId })).code,
  ).toBe("last-holder");
});

test("one holder's new email leaves the other's access alone", async () => {
  const { holder, partner, accountId } = await couple(bank);
  const moved = world.person();

  await editHolder(bank.owner, accountId, { email: moved.email });
  await (await moved.followLink()).signIn();

  expect([await idsOf(holder), await idsOf(partner), await idsOf(moved)]).toEqual([
    [],
    [accountId],
    [accountId],
  ]);
});

test.for([
  ["a child with a guardian", { dateOfBirth: "2008-03-11" }, "guardian"],
  ["a firm with a signatory", { customerKind: "organisation" }, "signatory"],
])("%s only views", async ([, details, role]) => {
  const { holder, accountId } = await bank.customer(details);
  const agent = await join(bank, accountId, { role });

  expect(await idsOf(holder)).toEqual([accountId]);
  expect(await outcomeOf(send(holder, accountId, payee, "1"))).toBe("not-permitted");
  expect(await outcomeOf(send(agent, accountId, payee, "1"))).toBe("done");
  expect((await holder.do(viewHolders, { accountId })).people.map(({ signs }) => signs)).toEqual([
    false,
    true,
  ]);
  expect((await bank.owner.refused(setMandate, { accountId, amount: "1" })).code).toBe(
    "one-signer",
  );
});

test.for([
  [{ identityNumber: "ab 1" }, "already-holder"],
  [{ dateOfBirth: "2008-03-11" }, "under-age"],
  [{ dateOfBirth: "2026-03-11" }, "born-in-future"],
  [{ role: "guardian" }, "not-a-child"],
  [{ customerKind: "organisation" }, "not-a-person"],
])("adding %j is refused as %s", async ([fields, code]) => {
  const accountId = await bank.open({ identityNumber: "AB-1", dateOfBirth: "2008-03-10" });
  const form = { accountId, name: "Other", identityNumber: "CD-2", ...fields };

  expect((await refusalOf(world, () => bank.owner.do(addHolder, form))).code).toBe(code);
});

test("holders and mandates obey four eyes, and staff cannot serve an account that they stand behind", async () => {
  const strict = await openBank(world);
  const [manager, accountId] = [await strict.hire("manager"), await strict.open({ amount: "900" })];
  await strict.owner.do(setFourEyes, { amount: "500" });
  const form = { accountId, name: "Twin", identityNumber: "T-1", email: twinOf(manager).email };

  expect(await outcomeOf(manager.do(addHolder, form))).toBe("own-customer");
  const adding = await requested(
    manager.do(addHolder, { ...form, identityNumber: "T-2", email: undefined }),
  );
  await approve(strict.owner, adding);
  await manager.do(setMandate, { accountId, amount: "10" });
  await requested(manager.do(setMandate, { accountId }));
  const { people } = await manager.do(viewHolders, { accountId });
  await requested(manager.do(removeHolder, { accountId, customerId: people[1].id }));

  const small = await strict.open();
  await strict.owner.do(addHolder, { ...form, accountId: small });
  expect(await outcomeOf(payOut(manager, small, "1"))).toBe("own-customer");
});

test("a moved account takes its balance to the other branch's books, and its staff with it", async () => {
  const own = await openBank(world);
  const [savings, loan] = [
    await own.open({ amount: "300" }),
    await own.open({ accountTypeId: own.loan, amount: "120" }),
  ];
  const [here, there] = [await own.hire("manager"), await own.hire("staff", own.otherBranch)];
  const branchId = own.otherBranch;
  const before = await trialBalance(own);

  expect(await outcomeOf(here.do(moveAccount, { accountId: savings, branchId }))).toBe("not-found");
  for (const accountId of [savings, loan]) await own.owner.do(moveAccount, { accountId, branchId });

  expect(await trialBalance(own)).toEqual(before);
  expect(await trialBalance(own, { branchId })).toMatchObject({
    1200: before[1200],
    2000: before[2000],
  });
  expect(Object.keys(await trialBalance(own, { branchId: own.mainBranch }))).not.toContain("2000");
  expect([
    await outcomeOf(payIn(here, savings, "1")),
    await outcomeOf(payIn(there, loan, "1")),
  ]).toEqual(["not-found", "done"]);
  expect((await there.do(viewAccount, { accountId: savings })).history.rows).toHaveLength(1);
});

test("a deposit reaches a shared account only past a second person, whichever is arranged first", async () => {
  const strict = await openBank(world);
  const teller = await strict.hire("manager");
  const { accountTypeId } = await strict.owner.do(createAccountType, {
    name: "Fixed",
    kind: "investment",
    interestRate: "1",
    termMonths: "1",
  });
  const accountId = await strict.open({ accountTypeId, amount: "5000" });
  const toAccountId = await strict.open({
    customerId: (await customerOf(world, accountId)).id,
    amount: "0",
  });
  await strict.owner.do(setFourEyes, { amount: "1000" });
  const choose = () => teller.do(chooseMaturity, { accountId, toAccountId, choice: "move" });

  await choose();
  await teller.do(addHolder, { accountId: toAccountId, name: "Friend", identityNumber: "F-1" });

  expect((await accountRow(world, accountId)).atMaturity).toBe("stay");
  await requested(choose());
  expect(await strict.owner.mail(/new person has been let into/)).toHaveLength(1);
});

test("whoever leaves keeps no view through a nominee, and no order that they signed at the counter", async () => {
  const { partner, accountId } = await couple(bank);
  const { customerId } = partner;
  await partner.do(addNominee, { accountId, email: twinOf(partner).email });
  const order = {
    accountId,
    toAccountNumber: number,
    amount: "1",
    frequency: "weekly",
    start: "2026-04-01",
  };
  await bank.owner.do(setUpOrder, { ...order, signedBy: customerId });
  await bank.owner.do(setUpOrder, order);
  const statuses = async () =>
    (await bank.owner.do(listOrders, { accountId })).orders.map(({ status }) => status);

  await bank.owner.do(removeHolder, { accountId, customerId });

  expect((await bank.owner.do(viewAccount, { accountId })).nominees).toEqual([]);
  expect(await statuses()).toEqual(["running", "cancelled"]);
  await bank.owner.do(setMandate, { accountId });
  await moveTo(bank.owner, accountId, "closed");
  expect(await statuses()).toEqual(["cancelled", "cancelled"]);
});

test("a teller cannot turn an adult into a child or a firm, and their orders outlast a move", async () => {
  const [teller, { accountId }] = [await bank.hire("staff"), await bank.customer()];
  for (const change of [{ dateOfBirth: "2018-01-01" }, { customerKind: "organisation" }])
    expect(await outcomeOf(editHolder(teller, accountId, change))).toBe("not-permitted");
  await teller.do(setUpOrder, {
    accountId,
    toAccountNumber: number,
    amount: "1",
    frequency: "once",
    start: "2026-03-10",
  });

  await bank.owner.do(moveAccount, { accountId, branchId: bank.otherBranch });
  await closeFinishedDays(world.runtime, world.log);

  expect(await balancesOf(world, accountId)).toEqual([9900n]);
});
