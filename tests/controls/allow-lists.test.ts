import { beforeAll, describe, expect, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import {
  addBankNetwork,
  removeBankNetwork,
  setBankNetworks,
  viewBankNetworks,
} from "~/controls/policy/bank-networks.server";
import { viewEnrolment } from "~/identity/settings/enrol-authenticator.server";
import {
  addOwnNetwork,
  enforceOwnNetworks,
  removeOwnNetwork,
  viewOwnNetworks,
} from "~/identity/settings/own-networks.server";
import { openBank } from "../support/banks";
import { refusalOf } from "../support/money";
import { newLogin, outcomeOf, outcomesOf, stageOf } from "../support/people";
import { useWorld } from "../support/world";

const ON = { enforce: "on" };

const world = useWorld();

const workFrom = (person, networkAddress) =>
  outcomeOf(person.do(listAccounts, {}, { networkAddress }));

describe.for([
  ["a bank's", addBankNetwork, removeBankNetwork, setBankNetworks, viewBankNetworks],
  ["one's own", addOwnNetwork, removeOwnNetwork, enforceOwnNetworks, viewOwnNetworks],
])("%s allow-list", ([, add, remove, set, view]) => {
  let owner;
  beforeAll(async () => {
    owner = await listing({
      Desk: "192.0.2.7",
      Office: "203.0.113.0/25",
      Depot: "198.51.100.10-198.51.100.20",
      Annex: "2001:db8:ffff::/48",
    });
    await owner.do(set, ON);
  });

  /** An owner at 192.0.2.7, with these networks listed. */
  async function listing(networks) {
    const person = await newLogin(world);
    person.networkAddress = "192.0.2.7";
    for (const [name, range] of Object.entries(networks)) await person.do(add, { name, range });
    return person;
  }

  test.for([
    ["192.0.2.7", "done"],
    ["192.0.2.8", "wrong-network"],
    ["203.0.113.127", "done"],
    ["203.0.113.128", "wrong-network"],
    ["198.51.100.9", "wrong-network"],
    ["198.51.100.10", "done"],
    ["198.51.100.20", "done"],
    ["198.51.100.21", "wrong-network"],
    ["2001:db8:ffff:1::1", "done"],
    ["2001:db8:fffe::1", "wrong-network"],
    ["unknown", "wrong-network"],
  ])("answers a live session's request from %s: %s", async ([address, outcome]) => {
    expect(await workFrom(owner, address)).toBe(outcome);
  });

  test("refuses the right password from outside, and sends no code", async () => {
    expect(await outcomeOf(world.person(owner.email).givePassword())).toBe("wrong-network");
    expect(await owner.mail(/sign-in code/)).toEqual([]);
  });

  test("mails each change", async () => {
    expect(await owner.mail(/allow-list has changed/)).toHaveLength(5);
  });

  test.for([
    ["a malformed range", { name: "New", range: "203.0.113.0/33" }, "range", "at most 32"],
    ["a name in use", { name: "OFFICE", range: "192.0.2.99" }, "name", "called Office"],
    ["a range in use", { name: "New", range: "192.0.2.7" }, "range", "listed as Desk"],
  ])("explains %s, and changes nothing", async ([, network, field, message]) => {
    const problem = await refusalOf(world, () => owner.do(add, network));

    expect(problem.fields).toEqual({ [field]: expect.stringContaining(message) });
  });

  test("does nothing while off, and cannot be turned on from outside", async () => {
    const person = await listing({ Office: "203.0.113.0/24" });

    expect((await person.refused(set, ON)).message).toContain("192.0.2.7");
    expect(await workFrom(person, "192.0.2.7")).toBe("done");
  });

  test("keeps the last network that its editor is in, even if two are removed at once", async () => {
    const person = await listing({ Desk: "192.0.2.7", Floor: "192.0.2.0/24" });
    await person.do(set, ON);
    const { networks } = await person.do(view);

    const outcomes = await outcomesOf(
      networks.map(({ id }) => person.do(remove, { networkId: id })),
    );

    expect(outcomes).toEqual(["done", "would-shut-out"]);
  });
});

test("a bank's list binds its staff whatever their own says, and not its customers", async () => {
  const bank = await openBank(world);
  const [teller, { holder }] = [await bank.hire("staff"), await bank.customer()];
  await teller.do(addOwnNetwork, { name: "Home", range: teller.networkAddress });

  await bank.owner.do(addBankNetwork, { name: "Office", range: bank.owner.networkAddress });
  await bank.owner.do(setBankNetworks, ON);

  expect(await workFrom(teller, teller.networkAddress)).toBe("wrong-network");
  expect(await workFrom(teller, bank.owner.networkAddress)).toBe("done");
  expect(await workFrom(holder, holder.networkAddress)).toBe("done");
});

describe("where a bank asks for no code inside its networks", () => {
  const OFFICE = "203.0.113.7";
  let bank;
  beforeAll(async () => {
    bank = await openBank(world);
    await bank.owner.do(addBankNetwork, { name: "Office", range: OFFICE });
    await bank.owner.do(setBankNetworks, { skipCode: "on" });
  });

  const atOffice = ({ email }) =>
    Object.assign(world.person(email), { networkAddress: OFFICE }).givePassword();

  test("a password is enough there, and the session owes a code once it leaves", async () => {
    const owner = await atOffice(bank.owner);

    expect(await workFrom(owner, OFFICE)).toBe("done");
    expect(await workFrom(owner, "192.0.2.1")).toBe("code-needed");
  });

  test("being there is not recent proof", async () => {
    const owner = await atOffice(bank.owner);

    expect(await outcomeOf(owner.do(viewEnrolment))).toBe("fresh-code-needed");
  });

  test("a customer, whose login spans banks, is still asked", async () => {
    const { holder } = await bank.customer();

    expect(await stageOf(await atOffice(holder))).toBe("code-sent");
  });
});
