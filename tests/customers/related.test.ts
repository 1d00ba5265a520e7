import { beforeEach, expect, test } from "vitest";
import { openAccount } from "~/accounts/opening/open-account.server";
import { viewAccount } from "~/accounts/view-account.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { markRelated, unmarkRelated } from "~/customers/related.server";
import { confirmEmailChange, requestEmailChange } from "~/identity/settings/change-email.server";
import { confirmImport } from "~/imports/manage-imports.server";
import { about, confirmationToken, requested } from "../support/controls";
import { csvOf, preview } from "../support/imports";
import {
  approve,
  coOwnerOf,
  customerOf,
  editHolder,
  staffedBank,
  twinOf,
} from "../support/insiders";
import { newKey } from "../support/keys";
import { moveTo, payIn, payOut, reverse, send } from "../support/money";
import { outcomeOf } from "../support/people";
import { rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, owner, manager, teller, other;
beforeEach(async () => {
  bank = await staffedBank(world);
  ({ owner, manager, teller } = bank);
  other = await bank.open();
});

async function mark(accountId, person) {
  const { id: customerId } = await customerOf(world, accountId);
  await owner.do(markRelated, await about(person, { customerId, relation: "relative" }));
  return { markId: (await rowsOf(world, "relatedCustomers", { customerId }))[0].id };
}

const markedAccount = async () => {
  const accountId = await bank.open();
  await mark(accountId, manager);
  return accountId;
};

test.for([
  ["a marked relative", markedAccount],
  ["a +tag twin", () => bank.open({ email: twinOf(manager).email })],
])("staff can see %s, and cannot post to, approve for or edit them", async ([, open]) => {
  const accountId = await open();
  const { id: customerId, identityNumber } = await customerOf(world, accountId);
  const slip = await payIn(teller, accountId, "5");
  await owner.do(setFourEyes, { amount: "1000" });
  const request = await requested(payIn(teller, accountId, "2000"));
  const loan = bank.opening({ customerId, accountTypeId: bank.loan });

  for (const act of [
    () => payIn(manager, accountId, "1"),
    () => payOut(manager, accountId, "1"),
    () => send(manager, accountId, other, "1"),
    () => send(manager, other, accountId, "1"),
    () => reverse(manager, slip),
    () => moveTo(manager, accountId, "closed"),
    () => manager.do(openAccount, loan),
    () => manager.do(openAccount, { ...loan, customerId: undefined, identityNumber }),
    () => editHolder(manager, accountId, { name: "Renamed" }),
    () => editHolder(manager, accountId, { email: world.person().email }),
  ])
    expect(await outcomeOf(act()), String(act)).toBe("own-customer");
  expect((await approve(manager, request).catch((error) => error)).message).toContain("relative");

  expect(await outcomeOf(manager.do(viewAccount, { accountId }))).toBe("done");
  expect(await outcomeOf(approve(owner, request))).toBe("done");
});

test("a teller cannot lend to their own +tag address, with no limit set", async () => {
  const form = { email: twinOf(teller).email, accountTypeId: bank.loan, amount: "9000000000" };

  expect((await teller.refused(openAccount, bank.opening(form))).code).toBe("own-customer");
  expect(await rowsOf(world, "customers", { email: form.email })).toEqual([]);
});

test("nor can a manager give a customer that address, or an owner import it", async () => {
  const change = editHolder(manager, other, { email: twinOf(manager).email });
  expect(await outcomeOf(change)).toBe("own-customer");

  const { id: importId } = await preview(bank, csvOf([{ Email: twinOf(owner).email }]));
  expect((await owner.refused(confirmImport, { importId })).code).toBe("own-customer");
});

test("a twin who moves to another address stays marked", async () => {
  const [twin, moved] = [twinOf(teller), world.person()];
  const accountId = await bank.open({ email: twin.email });
  await (await twin.followLink()).signIn();

  await twin.do(requestEmailChange, { email: moved.email });
  await twin.do(confirmEmailChange, { token: await confirmationToken(moved) });

  expect((await customerOf(world, accountId)).email).toBe(moved.email);
  expect(await outcomeOf(payIn(teller, accountId, "1"))).toBe("own-customer");
});

test("an owner's mark binds their keys, and only another owner takes it back", async () => {
  const [key, coOwner] = [await newKey(owner), await coOwnerOf(bank)];
  const marked = await mark(other, owner);

  expect((await key.deposit(other)).verdict).toBe("403 own-customer");
  expect((await owner.refused(unmarkRelated, marked)).code).toBe("own-customer");

  await coOwner.do(unmarkRelated, marked);
  expect((await key.deposit(other)).status).toBe(201);
});
