import { beforeEach, describe, expect, test } from "vitest";
import { inviteHolder } from "~/accounts/invite-holder.server";
import { addNominee } from "~/accounts/nominees/add-nominee.server";
import { removeNominee } from "~/accounts/nominees/remove-nominee.server";
import { openAccount } from "~/accounts/opening/open-account.server";
import { viewAccount } from "~/accounts/view-account.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { viewAuditTrail } from "~/controls/audit/audit-trail.server";
import { answerInvitation } from "~/identity/answer-invitation.server";
import { confirmEmailChange, requestEmailChange } from "~/identity/settings/change-email.server";
import { openBank } from "../support/banks";
import { confirmationToken, requested } from "../support/controls";
import { approve, customerOf, editHolder, fateOf, staffedBank } from "../support/insiders";
import { balancesOf, moveTo, send, UNCONFIRMED } from "../support/money";
import { outcomeOf } from "../support/people";
import { rowsOf, setColumns } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, owner, manager, teller;
beforeEach(async () => {
  bank = await staffedBank(world);
  ({ owner, manager, teller } = bank);
});

describe("with four eyes at 1,000", () => {
  let rich, stranger;
  beforeEach(async () => {
    [rich, stranger] = [await bank.open({ amount: "500000" }), world.person()];
    await owner.do(setFourEyes, { amount: "1000" });
  });

  test("an address for a customer who holds more waits for a second person, and the owners are told", async () => {
    const request = await requested(editHolder(manager, rich, { email: stranger.email }));
    expect(await stranger.mail()).toEqual([]);
    expect((await customerOf(world, rich)).email).toBeNull();
    expect(await outcomeOf(approve(manager, request))).toBe("own-request");

    await approve(owner, request);

    const [told] = await owner.mail(/new address has been let/);
    expect(told.text).toContain(stranger.email);
    await (await stranger.followLink()).signIn();
    await send(stranger, rich, await bank.open(), "500000");
    expect(await balancesOf(world, rich)).toEqual([0n]);
  });

  test("it is all of the customer's accounts that count, and exactly 1,000 needs nobody", async () => {
    const [small, split] = [
      await bank.open({ amount: "1000" }),
      await bank.open({ amount: "600" }),
    ];
    await bank.open({ customerId: (await customerOf(world, split)).id, amount: "400.01" });

    expect(await fateOf(editHolder(manager, split, { email: stranger.email }))).toBe("waits");
    expect(await fateOf(editHolder(manager, small, { email: stranger.email }))).toBe("done");
    expect(await owner.mail(/new address has been let/)).toHaveLength(1);
  });

  test("inviting an address that is on record waits too", async () => {
    await setColumns(world, "customers", (await customerOf(world, rich)).id, {
      email: stranger.email,
    });

    const request = await requested(teller.do(inviteHolder, { accountId: rich }));
    expect(await stranger.mail()).toEqual([]);
    await approve(manager, request);
    expect(await stranger.mail()).toHaveLength(1);
  });

  test("opening another account does not give the customer an address", async () => {
    const { id: customerId, name, identityNumber } = await customerOf(world, rich);
    const { email } = stranger;
    for (const known of [{ customerId }, { name, identityNumber }])
      await fateOf(teller.do(openAccount, bank.opening({ ...known, email, amount: "0" })));

    expect((await customerOf(world, rich)).email).toBeNull();
    expect(await rowsOf(world, "invitations", { accountId: rich })).toEqual([]);
  });

  test("the approver is shown whatever else the same form changes", async () => {
    await requested(editHolder(manager, rich, { email: stranger.email, name: "Another Name" }));

    const [{ review }] = await rowsOf(world, "approvals", { bankId: bank.id });
    expect(review.facts).toContainEqual(["New name", "Another Name"]);
  });
});

test("an empty account at one's own branch does not let one change who a customer is", async () => {
  const theirs = await bank.open({ branchId: bank.otherBranch });
  const { id: customerId } = await customerOf(world, theirs);
  await teller.do(openAccount, bank.opening({ customerId, amount: "0" }));

  for (const change of [{ name: "Somebody Else" }, { identityNumber: "FORGED-1" }])
    expect(await outcomeOf(editHolder(teller, theirs, change))).toBe("not-permitted");
  expect(await outcomeOf(editHolder(teller, theirs, { phone: "555 0100" }))).toBe("done");
  expect(await outcomeOf(editHolder(owner, theirs, { name: "Married Name" }))).toBe("done");
});

describe("a nominee", () => {
  let holder, accountId, nominee;
  beforeEach(async () => {
    ({ holder, accountId } = await bank.customer());
    nominee = world.person();
    await holder.do(addNominee, { accountId, email: nominee.email });
    await nominee.mail();
  });

  test("loses their invitation with the old holder's access, as the review says", async () => {
    const change = { email: world.person().email };
    const { review } = await editHolder(manager, accountId, change, UNCONFIRMED).catch((e) => e);
    expect(review.warnings).toContain(`These invitations to nominees end: ${nominee.email}.`);

    await editHolder(manager, accountId, change);

    expect(await outcomeOf(nominee.followLink())).not.toBe("done");
    expect(await rowsOf(world, "permits", { accountId })).toEqual([]);
  });

  test("cannot accept while the account is frozen, and can afterwards", async () => {
    await moveTo(teller, accountId, "frozen");
    expect(await outcomeOf(nominee.followLink())).toBe("invitation-waits");

    await moveTo(owner, accountId, "active");
    expect(await outcomeOf(nominee.followLink())).toBe("done");
  });

  test("is removed by a manager, from a frozen account too, and the holder is told", async () => {
    await (await nominee.followLink()).signIn();
    await moveTo(teller, accountId, "frozen");
    const [{ id: nomineeId }] = await rowsOf(world, "permits", {
      accountId,
      permission: "nominee",
    });

    await manager.do(removeNominee, { nomineeId });

    expect((await nominee.refused(viewAccount, { accountId })).status).toBe(404);
    expect((await holder.mail(/nominee has been removed/))[0].text).toContain(nominee.email);
  });
});

test("a customer's own change of email is in each bank's trail, with both addresses", async () => {
  const [{ holder }, otherBank, moved] = [
    await bank.customer(),
    await openBank(world),
    world.person(),
  ];
  const elsewhere = await otherBank.open({ email: holder.email });
  const [{ id: invitationId }] = await rowsOf(world, "invitations", { accountId: elsewhere });
  await holder.do(answerInvitation, { invitationId });

  await holder.do(requestEmailChange, { email: moved.email });
  await holder.do(confirmEmailChange, { token: await confirmationToken(moved) });

  for (const each of [bank, otherBank]) {
    const { rows } = (await each.owner.do(viewAuditTrail)).records;
    const shown = rows.filter(({ operation }) => operation === "link.confirm-email");
    expect(shown).toMatchObject([{ recordKind: "customer" }]);
    expect(JSON.parse(shown[0].details)).toEqual({ before: holder.email, after: moved.email });
    expect(JSON.stringify(shown)).not.toContain(holder.networkAddress);
  }
});
