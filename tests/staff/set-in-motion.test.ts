import { beforeEach, expect, test } from "vitest";
import { askForDocuments } from "~/accounts/documents/upload-by-link.server";
import { openAccount } from "~/accounts/opening/open-account.server";
import { confirmKey, viewKey } from "~/api/keys/manage-keys.server";
import { suspendBranch } from "~/banks/branches/suspend-branch.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { enterCode } from "~/identity/enter-code.server";
import { requestReset } from "~/identity/request-reset.server";
import { changePassword } from "~/identity/settings/change-password.server";
import { sendImportInvitations } from "~/imports/manage-imports.server";
import { viewLink } from "~/onboarding/view-link.server";
import { suspendBank } from "~/operator/operate-banks.server";
import {
  reactivateStaff,
  removeStaff,
  restrictPassword,
  suspendStaff,
} from "~/staff/administer-staff.server";
import { inviteStaff } from "~/staff/invite-staff.server";
import { revokePermit } from "~/staff/permits/grant-permit.server";
import { resendStaffInvitation } from "~/staff/resend-invitation.server";
import { about, grant, newOperator, permitOf, requested } from "../support/controls";
import { book, csvOf, settled } from "../support/imports";
import { approve, coOwnerOf, staffedBank } from "../support/insiders";
import { newKey } from "../support/keys";
import { payIn } from "../support/money";
import { outcomeOf, repeat } from "../support/people";
import { rowsOf } from "../support/sql";
import { NEW_PASSWORD, PASSWORD, useWorld } from "../support/world";

const world = useWorld();
let bank, owner, coOwner;
beforeEach(async () => {
  bank = await staffedBank(world);
  [owner, coOwner] = [bank.owner, await coOwnerOf(bank)];
});

async function invitedBy(person) {
  const invitee = world.person();
  const form = { name: "Private", email: invitee.email, role: "manager" };
  await person.do(inviteStaff, { ...form, branchId: bank.mainBranch });
  await invitee.mail();
  return invitee;
}

test.for([
  ["removed", async () => owner.do(removeStaff, await about(coOwner))],
  ["no longer an owner", async () => owner.do(revokePermit, await permitOf(coOwner, "owner"))],
])("the invitation of a co-owner who is %s ends, and another's does not", async ([, demote]) => {
  const [theirs, ours] = [await invitedBy(coOwner), await invitedBy(owner)];

  await demote();

  expect(await outcomeOf(theirs.followLink())).not.toBe("done");
  expect(await rowsOf(world, "logins", { email: theirs.email })).toEqual([]);
  expect(await outcomeOf(ours.followLink())).toBe("done");
});

test.for([
  ["its sender", async (on) => owner.do(on ? suspendStaff : reactivateStaff, await about(coOwner))],
  [
    "its branch",
    (on) =>
      owner.do(suspendBranch, {
        branchId: bank.mainBranch,
        reason: "Flood",
        suspended: String(on),
      }),
  ],
  [
    "its bank",
    async (on) =>
      (await newOperator(world)).do(suspendBank, {
        bankId: bank.id,
        reason: "Fraud",
        suspended: String(on),
      }),
  ],
])("an invitation waits while %s is suspended", async ([, suspend]) => {
  const invitee = await invitedBy(coOwner);

  await suspend(true);
  const token = await invitee.lastLinkToken();
  expect(await invitee.do(viewLink, { token })).toMatchObject({ state: "on-hold" });
  expect(await outcomeOf(invitee.followLink())).toBe("invitation-waits");

  await suspend(false);
  expect(await outcomeOf(invitee.followLink())).toBe("done");
});

test("a teller's requests, links and invitations end where their permit does, and only there", async () => {
  const { teller, mainBranch, otherBranch } = bank;
  const [{ id: permitId }] = await rowsOf(world, "permits", {
    loginId: (await about(teller)).staffId,
  });
  await grant(owner, teller, "staff", { branchId: otherBranch });
  await owner.do(setFourEyes, { amount: "100" });
  const begin = async (branchId) => {
    const form = bank.opening({ branchId, email: world.person().email });
    const { accountId } = await teller.do(openAccount, form);
    await teller.do(askForDocuments, { accountId });
    return { accountId, ...(await requested(payIn(teller, accountId, "500"))) };
  };
  const [lost, kept] = [await begin(mainBranch), await begin(otherBranch)];

  await owner.do(revokePermit, await about(teller, { permitId }));

  const leftOf = async ({ accountId, approvalId: id }) => [
    (await rowsOf(world, "invitations", { accountId })).length,
    (await rowsOf(world, "apiKeys", { accountId })).filter(({ revokedAt }) => !revokedAt).length,
    await outcomeOf(approve(owner, { approvalId: id })),
  ];
  expect(await leftOf(lost)).toEqual([0, 0, "already-decided"]);
  expect(await leftOf(kept)).toEqual([1, 1, "done"]);
});

test("a key is paused when its creator's password is blocked, until an owner confirms it", async () => {
  const [key, accountId] = [await newKey(coOwner), await bank.open()];
  const { keyId } = key;

  await owner.do(restrictPassword, await about(coOwner, { how: "block" }));
  expect((await key.deposit(accountId)).verdict).toBe("401 key-paused");
  expect(await owner.mail(/Keys have been paused/)).toHaveLength(1);

  await coOwner.do(requestReset, { email: coOwner.email }, { sessionToken: undefined });
  await coOwner.followLink(NEW_PASSWORD);
  expect((await key.deposit(accountId)).verdict).toBe("401 key-paused");
  expect((await owner.do(viewKey, { keyId })).key.state).toBe("paused");

  await owner.do(confirmKey, { keyId });
  expect((await key.deposit(accountId)).status).toBe(201);
});

test("twenty wrong codes block the password, and so pause the key", async () => {
  const [key, accountId] = [await newKey(coOwner), await bank.open()];
  for (let attempt = 0; attempt < 4; attempt++) {
    const thief = await world.person(coOwner.email).givePassword();
    const wrong = (await thief.lastCode()) === "000000" ? "000001" : "000000";
    await repeat(5, () => thief.do(enterCode, { code: wrong }));
  }

  expect((await key.deposit(accountId)).verdict).toBe("401 key-paused");
});

test("an ordinary change of password leaves a key alone", async () => {
  const [key, accountId] = [await newKey(coOwner), await bank.open()];
  const password = NEW_PASSWORD;

  await coOwner.do(changePassword, {
    currentPassword: PASSWORD,
    password,
    confirmPassword: password,
  });

  expect((await key.deposit(accountId)).status).toBe(201);
});

test("an import's invitations are those of whoever sends them, and a colleague can take one over", async () => {
  const [imported, invitee] = [world.person(), await invitedBy(coOwner)];
  const { id: importId } = await book({ owner: coOwner }, csvOf([{ Email: imported.email }]));
  await owner.do(suspendStaff, await about(coOwner));

  await owner.do(sendImportInvitations, { importId });
  await settled(bank, importId);
  const [{ id: invitationId }] = await rowsOf(world, "invitations", { email: invitee.email });
  await owner.do(resendStaffInvitation, { invitationId });

  for (const person of [imported, invitee])
    expect(await outcomeOf(person.followLink())).toBe("done");
});
