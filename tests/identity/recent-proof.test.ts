import { beforeAll, describe, expect, test } from "vitest";
import { viewAsCustomer } from "~/customers/view-as-customer.server";
import { requestEmailChange } from "~/identity/settings/change-email.server";
import { changePassword } from "~/identity/settings/change-password.server";
import { enrolAuthenticator, viewEnrolment } from "~/identity/settings/enrol-authenticator.server";
import { enforceOwnNetworks } from "~/identity/settings/own-networks.server";
import { renewRecoveryCodes, setSecondFactor } from "~/identity/settings/second-factor.server";
import { addOwner, resetStaffFactor } from "~/staff/administer-staff.server";
import { viewAsStaff } from "~/staff/permits/view-as.server";
import { accountRow, openBank } from "../support/banks";
import { about, giveFreshCode } from "../support/controls";
import { newLogin, outcomeOf, passwordForm } from "../support/people";
import { NEW_PASSWORD, PASSWORD, useWorld } from "../support/world";

const world = useWorld();

describe("ten minutes after the last code", () => {
  let owner, everyField;
  beforeAll(async () => {
    const bank = await openBank(world);
    const { customerId } = await accountRow(world, (await bank.customer()).accountId);
    owner = bank.owner;
    everyField = await about(await bank.hire("staff"), {
      ...passwordForm(undefined, NEW_PASSWORD),
      currentPassword: PASSWORD,
      email: "moved@people.example",
      factor: "none",
      code: "123456",
      customerId,
    });
    world.pass({ minutes: 10 });
  });

  test.for([
    requestEmailChange,
    changePassword,
    setSecondFactor,
    viewEnrolment,
    enrolAuthenticator,
    renewRecoveryCodes,
    enforceOwnNetworks,
    viewAsStaff,
    viewAsCustomer,
    resetStaffFactor,
    addOwner,
  ])("$name needs another", async (operation) => {
    expect(await outcomeOf(owner.do(operation, everyField))).toBe("fresh-code-needed");
  });
});

test("a fresh code is proof for ten minutes, however busy the session is", async () => {
  const person = await newLogin(world);
  world.pass({ minutes: 20 });
  await giveFreshCode(person);

  world.pass({ minutes: 10, seconds: -1 });
  expect(await outcomeOf(person.do(viewEnrolment))).toBe("done");
  world.pass({ seconds: 1 });
  expect(await outcomeOf(person.do(viewEnrolment))).toBe("fresh-code-needed");
});

test("a password alone is never recent proof, even for a login with no second factor", async () => {
  const person = await newLogin(world);
  await person.do(setSecondFactor, { factor: "none" });
  await person.givePassword();

  expect(await outcomeOf(person.do(viewEnrolment))).toBe("fresh-code-needed");
  await giveFreshCode(person);
  expect(await outcomeOf(person.do(viewEnrolment))).toBe("done");
});
