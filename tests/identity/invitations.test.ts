import { beforeAll, describe, expect, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { resendAccountInvitation } from "~/accounts/resend-invitation.server";
import { viewAccount } from "~/accounts/view-account.server";
import { answerInvitation } from "~/identity/answer-invitation.server";
import { listInvitations } from "~/identity/list-invitations.server";
import { inviteStaff } from "~/staff/invite-staff.server";
import { resendStaffInvitation } from "~/staff/resend-invitation.server";
import { withdrawStaffInvitation } from "~/staff/withdraw-invitation.server";
import { openBank } from "../support/banks";
import { outcomeOf, outcomesOf, repeat, rolesOf } from "../support/people";
import { rowsOf } from "../support/sql";
import { NEW_PASSWORD, useWorld } from "../support/world";

const world = useWorld();
let bank, otherBank;
beforeAll(async () => {
  bank = await openBank(world);
  otherBank = await openBank(world, { currency: "JPY" });
});

const accountsOf = async (person) => (await person.do(listAccounts)).accounts.rows;
const inviteToStaff = ({ email }) =>
  bank.owner.do(inviteStaff, { name: "Invitee", email, role: "staff", branchId: bank.mainBranch });

async function answer(person, answer) {
  const { invitations } = await person.do(listInvitations);
  return person.do(answerInvitation, { invitationId: invitations[0].id, answer });
}

describe("to a new address", () => {
  test("an invitation makes no login, and so keeps nobody else from the address", async () => {
    const person = world.person();
    await inviteToStaff(person);
    expect(await rowsOf(world, "logins", { email: person.email })).toEqual([]);
    await world.deliverMail();

    const accountId = await otherBank.open({ email: person.email });
    await (await person.followLink()).signIn();

    expect(await accountsOf(person)).toMatchObject([{ id: accountId }]);
    expect(await rolesOf(bank, person)).toMatchObject([{ invited: true }]);
  });

  test("one link accepts all the holder's accounts at that bank, and none elsewhere", async () => {
    const person = world.person();
    await otherBank.open({ email: person.email });
    await world.deliverMail();
    await bank.open({ email: person.email });
    await bank.open({ email: person.email });

    await (await person.followLink()).signIn();

    expect(await accountsOf(person)).toMatchObject([
      { bankName: bank.name },
      { bankName: bank.name },
    ]);
  });

  test("a withdrawn invitation's link stops working", async () => {
    const person = world.person();
    await inviteToStaff(person);
    const [{ id }] = await rolesOf(bank, person);

    await bank.owner.do(withdrawStaffInvitation, { invitationId: id });

    expect(await outcomeOf(person.followLink())).toBe("link-spent");
  });

  test("staff can send a welcome again", async () => {
    const person = world.person();
    const { holder } = await bank.owner.do(viewAccount, {
      accountId: await bank.open({ email: person.email }),
    });

    await bank.owner.do(resendAccountInvitation, { invitationId: holder.invitationId });

    expect(await person.mail(/^Welcome/)).toHaveLength(2);
    expect(await outcomeOf(person.followLink())).toBe("done");
  });

  test("sending is limited, and one bank cannot use up another's share", async () => {
    const person = world.person();
    await inviteToStaff(person);
    const [{ id }] = await rolesOf(bank, person);

    const outcomes = await repeat(10, () =>
      bank.owner.do(resendStaffInvitation, { invitationId: id }),
    );
    await otherBank.open({ email: person.email });

    expect(outcomes.at(-1)).toBe("too-often");
    expect(await person.mail(/^Welcome/)).toHaveLength(1);
  });
});

describe("to an address that has a login", () => {
  test("a customer sees a second bank's account only after accepting it", async () => {
    const { holder } = await bank.customer({ amount: "10" });
    const accountId = await otherBank.open({ email: holder.email, amount: "500" });
    expect(await accountsOf(holder)).toHaveLength(1);
    expect(await outcomeOf(holder.do(viewAccount, { accountId }))).toBe("not-found");

    await answer(holder, "accept");

    const balances = (await accountsOf(holder)).map(
      ({ balance }) => `${balance.currency} ${balance.amount}`,
    );
    expect(balances.sort()).toEqual(["JPY 500", "USD 10.00"]);
  });

  test("declining binds nothing", async () => {
    const { holder } = await bank.customer();
    await otherBank.open({ email: holder.email });

    await answer(holder, "decline");

    expect(await accountsOf(holder)).toHaveLength(1);
    expect(await holder.do(listInvitations)).toEqual({ invitations: [] });
  });

  test("accepting twice at once gives one permit", async () => {
    const { holder } = await bank.customer();
    const accountId = await otherBank.open({ email: holder.email });
    const [{ id: invitationId }] = (await holder.do(listInvitations)).invitations;
    const accept = () => holder.do(answerInvitation, { invitationId });

    expect(await outcomesOf([accept(), accept()])).toEqual(["done", "not-found"]);
    expect(await rowsOf(world, "permits", { accountId })).toHaveLength(1);
  });

  test("the link never replaces the password", async () => {
    const { holder } = await bank.customer();
    await otherBank.open({ email: holder.email });

    expect(await outcomeOf(holder.followLink(NEW_PASSWORD))).toBe("has-login");
    expect(await outcomeOf(holder.givePassword())).toBe("done");
  });

  test("a customer cannot become staff, nor staff a customer or another bank's staff", async () => {
    const { holder } = await otherBank.customer();
    const [teller, clerk] = [await otherBank.hire("staff"), await otherBank.hire("staff")];
    await inviteToStaff(holder);
    await inviteToStaff(teller);
    await bank.open({ email: clerk.email });

    const outcomes = await outcomesOf(
      [holder, teller, clerk].map((person) => answer(person, "accept")),
    );

    expect(outcomes).toEqual(Array(3).fill("login-conflict"));
  });

  test("the bank learns nothing of whether an address has a login elsewhere", async () => {
    const people = [
      world.person(),
      (await otherBank.customer()).holder,
      await otherBank.hire("staff"),
    ];

    const learnt = [];
    for (const person of people) {
      const sent = await inviteToStaff(person);
      const [{ name, role, invited }] = await rolesOf(bank, person);
      const { holder } = await bank.owner.do(viewAccount, {
        accountId: await bank.open({ email: person.email }),
      });
      learnt.push({
        sent,
        name,
        role,
        invited,
        online: holder.online,
        waiting: !!holder.invitationId,
      });
    }

    expect(learnt[0]).toMatchObject({ invited: true, online: false, waiting: true });
    expect(learnt).toEqual(Array(3).fill(learnt[0]));
  });
});

describe("a nominee", () => {
  test("sees the shared account, and not the holder's others or their details", async () => {
    const nominee = world.person();
    const { holder, accountId } = await bank.customer({ nomineeEmail: nominee.email });
    const privateId = await bank.open({ email: holder.email });

    await (await nominee.followLink()).signIn();

    expect(await accountsOf(nominee)).toMatchObject([{ id: accountId, shared: true }]);
    expect(await outcomeOf(nominee.do(viewAccount, { accountId: privateId }))).toBe("not-found");
    expect(await nominee.do(viewAccount, { accountId })).toMatchObject({
      holder: null,
      nominees: null,
      statusHistory: null,
    });
  });

  test("is shown to the holder as invited, and then as accepted", async () => {
    const nominee = world.person();
    const { holder, accountId } = await bank.customer({ nomineeEmail: nominee.email });
    const nominees = async () => (await holder.do(viewAccount, { accountId })).nominees;
    expect(await nominees()).toMatchObject([{ email: nominee.email, accepted: false }]);

    await nominee.followLink();

    expect(await nominees()).toMatchObject([{ email: nominee.email, accepted: true }]);
  });
});
