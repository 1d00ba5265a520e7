import { beforeEach, describe, expect, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { addBankNetwork, setBankNetworks } from "~/controls/policy/bank-networks.server";
import { setPolicy } from "~/controls/policy/sign-in-policy.server";
import { listPasskeys, removePasskey } from "~/identity/passkeys/manage-passkeys.server";
import {
  askForOwnPasskey,
  askForPasskey,
  signInWithPasskey,
} from "~/identity/passkeys/use-passkey.server";
import { requestEmailChange } from "~/identity/settings/change-email.server";
import { setSecondFactor } from "~/identity/settings/second-factor.server";
import { finishFactorReset, startFactorReset } from "~/operator/factor-reset.server";
import {
  removeStaff,
  resetStaffFactor,
  restrictPassword,
  suspendStaff,
} from "~/staff/administer-staff.server";
import { openBank } from "../support/banks";
import { about, newOperator } from "../support/controls";
import { addDevice, Device } from "../support/device";
import { outcomeOf, outcomesOf, repeat, stageOf } from "../support/people";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, owner, teller, device;
beforeEach(async () => {
  bank = await openBank(world);
  [owner, teller] = [bank.owner, await bank.hire("staff")];
  device = await addDevice(teller);
});

const newBrowser = () => world.person(teller.email);
const works = (person) => outcomeOf(person.do(listAccounts));

test("a passkey signs in with no password or code, again and again though its counter stays 0", async () => {
  for (const browser of [newBrowser(), newBrowser()])
    expect(await works(await device.signIn(browser))).toBe("done");

  expect(await teller.mail(/passkey was added/)).toHaveLength(1);
  expect((await teller.do(listPasskeys)).passkeys).toMatchObject([
    { name: "Phone", lastUsedAt: world.now },
  ]);
});

test.for([
  ["another origin", { origin: "https://portal.example.net" }],
  ["another site's name", { rpId: "example.net" }],
  ["a frame in another site", { crossOrigin: true }],
  ["no user verification", { verified: false }],
])("an answer with %s neither signs in nor is added", async ([, faults]) => {
  expect(await outcomeOf(device.signIn(newBrowser(), faults))).toBe("wrong-passkey");
  expect(await outcomeOf(addDevice(owner, faults))).toBe("passkey-refused");
});

test("an attestation that carries a certificate is refused", async () => {
  const attStmt = { alg: -7, sig: Buffer.alloc(70), x5c: [Buffer.alloc(300)] };

  expect(await outcomeOf(addDevice(owner, { fmt: "packed", attStmt }))).toBe("passkey-refused");
});

test("another login's key neither signs in as this one, nor proves its session", async () => {
  const owners = await addDevice(owner);

  const halfway = await world.person(owner.email).givePassword();

  expect(
    await outcomesOf([
      device.signIn(newBrowser(), { userHandle: owners.userHandle }),
      owners.signIn(newBrowser(), { signer: device }),
      device.prove(halfway),
      new Device().signIn(newBrowser()),
    ]),
  ).toEqual(Array(4).fill("wrong-passkey"));
});

test("a challenge is good once, even at the same moment, for five minutes and for its own purpose", async () => {
  const answer = async (ask, person = newBrowser()) => device.get((await person.do(ask)).options);
  const use = (field) => newBrowser().do(signInWithPasskey, field);
  const [raced, late] = [await answer(askForPasskey), await answer(askForPasskey)];

  expect(await outcomesOf([use(raced), use(raced)])).toEqual(["done", "wrong-passkey"]);
  expect(await outcomeOf(use(await answer(askForOwnPasskey, teller)))).toBe("wrong-passkey");
  world.pass({ minutes: 5 });
  expect(await outcomeOf(use(late))).toBe("wrong-passkey");
});

test("a counter that goes back, as a copied key's does, is refused", async () => {
  await device.signIn(newBrowser(), { counter: 7 });

  expect(await outcomeOf(device.signIn(newBrowser(), { counter: 7 }))).toBe("wrong-passkey");
});

test("it stands in for the code, and is recent proof", async () => {
  const browser = await newBrowser().givePassword();
  await device.prove(browser);
  expect(await works(browser)).toBe("done");

  world.pass({ minutes: 11 });
  const change = () => outcomeOf(browser.do(requestEmailChange, { email: world.person().email }));
  expect(await change()).not.toBe("done");
  expect(await outcomeOf(addDevice(browser))).not.toBe("done");
  await device.prove(browser);
  expect(await change()).toBe("done");
});

test("removing it ends the other sessions that it began", async () => {
  const stolen = await device.signIn(newBrowser());
  const [{ id: passkeyId }] = (await teller.do(listPasskeys)).passkeys;

  await teller.do(removePasskey, { passkeyId });

  expect([await stageOf(stolen), await stageOf(teller)]).toEqual(["none", "signed-in"]);
  expect(await outcomeOf(device.signIn(newBrowser()))).toBe("wrong-passkey");
});

describe.for(["passkey", "authenticator"])("where staff need a %s", (staffFactor) => {
  beforeEach(async () => {
    await addDevice(owner);
    await owner.do(setPolicy, { staffFactor, customerFactor: "none" });
  });

  test("a passkey will do, and a password with an emailed code will not", async () => {
    expect(await works(await device.signIn(newBrowser()))).toBe("done");
    expect(await works(await newBrowser().signIn())).toBe("passkey-needed");
  });

  test("whoever has only the password and the mailbox cannot add a passkey of their own", async () => {
    const phisher = await newBrowser().signIn();

    expect(await outcomeOf(addDevice(phisher))).toBe("passkey-needed");
  });

  test("a newcomer adds their first, and can then work", async () => {
    const newcomer = await bank.hire("staff");
    expect(await works(newcomer)).toBe(`${staffFactor}-needed`);

    await addDevice(newcomer);
    expect(await works(newcomer)).toBe("done");
  });
});

test.for([
  ["suspension", suspendStaff, {}, "login-suspended"],
  ["a blocked password", restrictPassword, { how: "block" }, "wrong-passkey"],
  ["a reset of the second factor", resetStaffFactor, {}, "wrong-passkey"],
  ["removal from the bank", removeStaff, {}, "wrong-passkey"],
])("%s stops it", async ([, operation, fields, outcome]) => {
  await owner.do(operation, await about(teller, fields));

  expect(await outcomeOf(device.signIn(newBrowser()))).toBe(outcome);
});

test("others' failures on its network do not stop it", async () => {
  const browser = newBrowser();
  await repeat(100, () => new Device().signIn(browser));
  expect(await outcomeOf(new Device().signIn(browser))).toBe("too-often");

  expect(await works(await device.signIn(browser))).toBe("done");
});

test("after half an hour away it is asked for again, though the login wants no code", async () => {
  await teller.do(setSecondFactor, { factor: "none" });
  const browser = newBrowser();
  const { options } = await browser.do(askForPasskey);
  await browser.do(signInWithPasskey, { ...device.get(options), remember: "on" });

  world.pass({ minutes: 30 });
  expect(await works(browser)).toBe("code-needed");
  await device.prove(browser);
  expect(await works(browser)).toBe("done");
});

test("the bank's allow-list applies to it", async () => {
  await owner.do(addBankNetwork, { name: "Office", range: owner.networkAddress });
  await owner.do(setBankNetworks, { enforce: "on" });
  const atOffice = Object.assign(newBrowser(), { networkAddress: owner.networkAddress });

  expect(await outcomeOf(device.signIn(newBrowser()))).not.toBe("done");
  expect(await works(await device.signIn(atOffice))).toBe("done");
});

test("the operator's recovery, after its three days, removes a customer's passkeys", async () => {
  const [{ holder }, operator] = [await bank.customer(), await newOperator(world)];
  const lost = await addDevice(holder);
  const whom = { email: holder.email, reason: "Lost phone" };
  await operator.do(startFactorReset, whom);

  world.pass({ hours: 72 });
  await (await operator.signIn()).do(finishFactorReset, whom);

  expect(await outcomeOf(lost.signIn(world.person()))).toBe("wrong-passkey");
});
