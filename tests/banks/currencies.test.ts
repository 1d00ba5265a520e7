import { expect, test } from "vitest";
import { editBank, viewBankForm } from "~/banks/edit-bank.server";
import { signUp, viewSignUpForm } from "~/onboarding/sign-up.server";
import { openBank } from "../support/banks";
import { setColumns } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
const codesIn = ({ currencies }) => currencies.map(({ value }) => value);

// ISO 4217: amendment 176 replaced ANG with XCG, and 180 withdrew BGN.
test.for(["ANG", "BGN", "CUC"])(
  "%s is neither offered to a new bank nor taken",
  async (currency) => {
    const founder = world.person();
    const details = { bankName: "Old Money", address: "1 Quay", name: "Robin", timeZone: "UTC" };

    const problem = await founder.refused(signUp, { ...details, email: founder.email, currency });

    expect(problem.fields.currency).toContain(`${currency} has been withdrawn`);
    expect(codesIn(await founder.do(viewSignUpForm))).not.toContain(currency);
  },
);

test("a bank can be opened in Caribbean guilders, which have cents", async () => {
  const bank = await openBank(world, { currency: "XCG" });

  await expect(bank.open({ amount: "0.01" })).resolves.toBeTruthy();
  await expect(bank.open({ amount: "0.001" })).rejects.toMatchObject({ status: 400 });
});

test("a bank that has a withdrawn currency keeps it, and cannot move to another such", async () => {
  const { id, owner, open } = await openBank(world);
  await setColumns(world, "banks", id, { currency: "BGN" });
  const form = await owner.do(viewBankForm);

  const problem = await owner.refused(editBank, { ...form.bank, currency: "ANG" });
  await owner.do(editBank, { ...form.bank, address: "2 Quay" });

  expect(problem.code).toBe("currency-withdrawn");
  expect(codesIn(form)).toContain("BGN");
  expect((await owner.do(viewBankForm)).bank).toMatchObject({ currency: "BGN", address: "2 Quay" });
  await expect(open()).resolves.toBeTruthy();
});
