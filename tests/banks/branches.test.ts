import { beforeAll, expect, test } from "vitest";
import { createBranch } from "~/banks/branches/create-branch.server";
import { deleteBranch } from "~/banks/branches/delete-branch.server";
import { editBranch, viewBranchForm } from "~/banks/branches/edit-branch.server";
import { listBranches } from "~/banks/branches/list-branches.server";
import { inviteStaff } from "~/staff/invite-staff.server";
import { openBank } from "../support/banks";
import { newKey } from "../support/keys";
import { outcomeOf, outcomesOf } from "../support/people";
import { useWorld } from "../support/world";

const world = useWorld();
let bank;
beforeAll(async () => {
  bank = await openBank(world);
});

const create = (name, code) => bank.owner.do(createBranch, { name, code, address: "5 Quay Road" });
const formOf = async (branchId) => ({
  branchId,
  ...(await bank.owner.do(viewBranchForm, { branchId })).branch,
});

test("a name and a code are each unique in the bank, whatever their letter case", async () => {
  await expect(create("NORTH MARKET", "hq")).rejects.toHaveProperty("fields", {
    name: "There is already a branch called North Market.",
    code: "Branch code HQ is already used by Harbour Street.",
  });
});

test("another bank may use the same name and code", async () => {
  const other = await openBank(world);

  expect((await other.owner.do(listBranches, { q: "HQ" })).branches.rows).toMatchObject([
    { id: other.mainBranch, name: "Harbour Street" },
  ]);
});

test("of two branches created at once with one code, the second gets a message", async () => {
  expect(await outcomesOf([create("East", "TWIN"), create("West", "TWIN")])).toEqual([
    "done",
    "invalid-input",
  ]);
});

test("a name has up to 60 characters and a code up to 16", async () => {
  expect(await outcomeOf(create("𠮷".repeat(60), "c".repeat(16)))).toBe("done");
  await expect(create("n".repeat(61), "c".repeat(17))).rejects.toHaveProperty("fields", {
    name: expect.stringContaining("60"),
    code: expect.stringContaining("16"),
  });
});

test("an edit may keep the branch's own code, and may not take another's", async () => {
  const form = await formOf((await create("Old Town", "OLD")).branchId);

  expect((await bank.owner.refused(editBranch, { ...form, code: "HQ" })).fields).toHaveProperty(
    "code",
  );
  await bank.owner.do(editBranch, { ...form, name: "Vieille Forêt" });

  const { branches } = await bank.owner.do(listBranches, { q: "FORET" });
  expect(branches.rows).toMatchObject([{ name: "Vieille Forêt", code: "OLD" }]);
});

test("of two edits from the same form, the second is refused as out of date", async () => {
  const form = await formOf((await create("Hilltop", "HILL")).branchId);
  const rename = (name) => bank.owner.do(editBranch, { ...form, name });

  expect(await outcomesOf([rename("Upper Hill"), rename("Lower Hill")])).toEqual([
    "done",
    "out-of-date",
  ]);
});

test("a branch in use is not deleted, and the refusal says what uses it", async () => {
  const { branchId } = await create("Busy", "BUSY");
  await bank.open({ branchId });
  await bank.open({ branchId });
  await bank.hire("staff", branchId);
  await bank.owner.do(inviteStaff, {
    name: "A",
    email: "a@people.example",
    role: "staff",
    branchId,
  });

  await newKey(bank.owner, { branchId });

  const { message } = await bank.owner.refused(deleteBranch, { branchId });

  expect(message).toContain("2 accounts, 1 staff role, 1 open invitation and 1 key");
});

test("an unused branch is deleted only after a review", async () => {
  const { branchId } = await create("Quiet", "QUIET");

  const { review } = await bank.owner.refused(
    deleteBranch,
    { branchId },
    { confirmation: undefined },
  );
  expect(review.title).toBe("Delete Quiet?");

  await bank.owner.do(deleteBranch, { branchId });
  expect(await outcomeOf(formOf(branchId))).toBe("not-found");
});

test("a branch being deleted as an account is opened in it lets exactly one happen", async () => {
  const { branchId } = await create("Fleeting", "FLEET");

  const outcomes = await outcomesOf([
    bank.open({ branchId }),
    bank.owner.do(deleteBranch, { branchId }),
  ]);

  expect(outcomes.join()).toMatch(/^done,(in-use|not-found)$/);
});
