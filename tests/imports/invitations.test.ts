import { expect, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { sendImportInvitations } from "~/imports/manage-imports.server";
import { openBank } from "../support/banks";
import { accountsOf, book, csvOf, settled } from "../support/imports";
import { moveTo, payOut } from "../support/money";
import { outcomeOf } from "../support/people";
import { useWorld } from "../support/world";

const world = useWorld();

async function movedIn() {
  const bank = await openBank(world);
  const [holder, nominee] = [world.person(), world.person()];
  const { id: importId } = await book(
    bank,
    csvOf([
      { Email: holder.email, Balance: "10", "Old number": "1" },
      { Email: holder.email, Balance: "20", "Old number": "2", "Nominee email": nominee.email },
    ]),
  );
  async function invite() {
    await bank.owner.do(sendImportInvitations, { importId });
    return settled(bank, importId);
  }
  return { bank, holder, nominee, invite };
}

const balancesSeenBy = async (person) =>
  (await person.do(listAccounts)).accounts.rows.map(({ balance }) => balance.amount).sort();

test("nobody is mailed before the invitations, whatever happens to their accounts", async () => {
  const { bank, holder, nominee } = await movedIn();
  const [{ id }] = await accountsOf(bank);

  await payOut(bank.owner, id, "1");
  await moveTo(bank.owner, id, "frozen");

  expect([...(await holder.mail()), ...(await nominee.mail())]).toEqual([]);
});

test("one invitation opens all of a holder's accounts, and a nominee's opens one", async () => {
  const { holder, nominee, invite } = await movedIn();

  expect(await invite()).toMatchObject({ status: "invited", unsent: 0 });

  expect(await holder.mail()).toHaveLength(1);
  expect(await balancesSeenBy(await (await holder.followLink()).signIn())).toEqual([
    "10.00",
    "20.00",
  ]);
  expect(await balancesSeenBy(await (await nominee.followLink()).signIn())).toEqual(["20.00"]);
});

test("invitations go once, and from then on holders are told about their accounts", async () => {
  const { bank, holder, invite } = await movedIn();
  await invite();

  expect(await outcomeOf(invite())).toBe("wrong-stage");
  await moveTo(bank.owner, (await accountsOf(bank))[0].id, "frozen");

  expect(await holder.mail()).toHaveLength(2);
});

test("a customer who signs in to this bank already sees the account, and is not mailed", async () => {
  const bank = await openBank(world);
  const { holder } = await bank.customer({ identityNumber: "ID-1" });
  const { length } = await holder.mail();

  await book(bank, csvOf([{ Email: holder.email, Balance: "5" }]));

  expect(await balancesSeenBy(holder)).toEqual(["100.00", "5.00"]);
  expect(await holder.mail()).toHaveLength(length);
});
