import { beforeAll, expect, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { viewAccount } from "~/accounts/view-account.server";
import { editCustomer } from "~/customers/edit-customer.server";
import { logContact } from "~/customers/log-contact.server";
import { viewCustomer } from "~/customers/view-customer.server";
import { accountRow, openBank } from "../support/banks";
import { outcomeOf } from "../support/people";
import { whileLocked } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, teller, manager;
beforeAll(async () => {
  bank = await openBank(world);
  [teller, manager] = [await bank.hire("staff"), await bank.hire("manager")];
});

const customerOf = async (accountId) => (await accountRow(world, accountId)).customerId;
const newCustomer = async (fields) => customerOf(await bank.open(fields));
const edit = (person, customerId, fields) =>
  outcomeOf(
    person.do(editCustomer, {
      customerId,
      version: 1,
      name: "Test Customer",
      identityNumber: "T-1",
      ...fields,
    }),
  );

test("a corrected name is found by search, and an out-of-date form does not undo it", async () => {
  const id = await newCustomer();

  expect(await edit(teller, id, { name: "Zoë Quill" })).toBe("done");
  expect(await edit(manager, id, { phone: "555 0100" })).toBe("out-of-date");

  expect((await teller.do(listAccounts, { q: "zoe quill" })).accounts.rows).toHaveLength(1);
});

test("a new email revokes the old login, tells it so, and invites the new one", async () => {
  const { holder, accountId } = await bank.customer();
  const successor = world.person();
  const views = (person) => outcomeOf(person.do(viewAccount, { accountId }));

  await edit(manager, await customerOf(accountId), { email: successor.email });

  expect(await views(holder)).toBe("not-found");
  expect(await holder.mail(/no longer uses this address/)).toHaveLength(1);
  expect(await views(await (await successor.followLink()).signIn())).toBe("done");
});

test("an invitation to a mistyped address dies when the address is corrected", async () => {
  const stranger = world.person();
  const id = await newCustomer({ email: stranger.email });
  await stranger.lastLinkToken();

  await edit(manager, id, { email: world.person().email });

  expect(await outcomeOf(stranger.followLink())).not.toBe("done");
});

test("changing an email takes a manager of every branch at which the customer banks", async () => {
  const customerId = await newCustomer();
  const { email } = world.person();
  expect(await edit(teller, customerId, { email })).toBe("not-permitted");

  await bank.open({ customerId, branchId: bank.otherBranch });

  expect(await edit(manager, customerId, { email })).toBe("not-permitted");
  expect(await edit(bank.owner, customerId, { email })).toBe("done");
});

test("a customer cannot be given a member of staff's address", async () => {
  expect(await edit(manager, await newCustomer(), { email: teller.email })).toBe("staff-address");
});

test("two customers given each other's address at once are both refused, without a deadlock", async () => {
  const [one, other] = [world.person().email, world.person().email];
  const ids = [await bank.open({ email: one }), await bank.open({ email: other })];
  const [first, second] = await Promise.all(ids.map(customerOf));

  const outcomes = await whileLocked(
    world,
    "customers",
    [first, second],
    [() => edit(manager, first, { email: other }), () => edit(bank.owner, second, { email: one })],
  );

  expect(outcomes).toEqual(["email-taken", "email-taken"]);
});

test("the customer page shows only the accounts within the caller's reach", async () => {
  const customerId = await newCustomer();
  await bank.open({ customerId, branchId: bank.otherBranch });

  expect((await teller.do(viewCustomer, { customerId })).accounts).toHaveLength(1);
  expect((await bank.owner.do(viewCustomer, { customerId })).accounts).toHaveLength(2);
});

test("contacts are listed by their date, newest first, and none lies in the future", async () => {
  const customerId = await newCustomer();
  const log = (channel, date) =>
    outcomeOf(teller.do(logContact, { customerId, channel, date, notes: "Talked" }));

  await log("phone");
  await log("in-person", "2026-02-01");

  expect(await log("email", "2026-03-11")).toBe("future-contact");
  expect((await manager.do(viewCustomer, { customerId })).contacts.rows).toMatchObject([
    { channel: "phone", contactedOn: "2026-03-10", notes: "Talked", loggedBy: "Test staff" },
    { channel: "in-person", contactedOn: "2026-02-01" },
  ]);
});
