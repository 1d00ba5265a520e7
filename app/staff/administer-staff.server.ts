import { z } from "zod";
import { spend } from "~/access/caller/rate-limit.server";
import { holdsAnywhere } from "~/access/checks/permits";
import type { BankContext } from "~/access/model/context";
import { Forbidden, Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { keepingAnOwner, tellOwners } from "~/banks/owners.server";
import { tellPerson } from "~/banks/tell-staff.server";
import { LIMITS } from "~/identity/limits";
import { mailResetLink } from "~/identity/request-reset.server";
import { paragraph } from "~/values/text";
import type { Member } from "./members.server";
import {
  endStaffLogin,
  everyoneUnder,
  findMember,
  findOtherMember,
  forgetPasskeys,
  signStaffOut,
} from "./members.server";
import { lockStaffMember } from "./staff.server";

const whom = z.object({ staffId: ref("staff") });
const whomAndWhy = whom.extend({ reason: paragraph(500, "Give a reason.") });

export const suspendStaff = operation({
  name: "staff.suspend",
  input: whomAndWhy,
  activity: "revoke-access",
  async run(context): Promise<void> {
    const { db, now, input, bank, caller, audit } = context;
    const member = await findOtherMember(context, input.staffId);
    await refuseIfSuspendedFromAbove(context, member);
    await keepingAnOwner(db, bank.id, () =>
      db
        .updateTable("logins")
        .set({ suspendedAt: now, suspendedBy: caller.id })
        .where("id", "=", member.id)
        .execute(),
    );
    await signStaffOut(context, member.id);
    await tellPerson(context, member, {
      subject: "Your login has been suspended",
      what: "You cannot sign in until it is reactivated.",
      reason: input.reason,
    });
    audit({
      before: member.suspendedAt ? "suspended" : "active",
      after: "suspended",
      reason: input.reason,
    });
  },
});

export const reactivateStaff = operation({
  name: "staff.reactivate",
  input: whom,
  async run(context): Promise<void> {
    const member = await findOtherMember(context, context.input.staffId);
    if (!member.suspendedAt)
      throw new Refusal("not-suspended", `This bank has not suspended ${member.name}.`);
    await refuseIfSuspendedFromAbove(context, member);
    context.audit({ before: "suspended", after: "active" });
    await context.db
      .updateTable("logins")
      .set({ suspendedAt: null, suspendedBy: null })
      .where("id", "=", member.id)
      .execute();
    await tellPerson(context, member, {
      subject: "Your login has been reactivated",
      what: "You can sign in again.",
    });
  },
});

/** A suspension is lifted, or taken over, only from the level that imposed it or from above. */
async function refuseIfSuspendedFromAbove(
  { db, caller }: BankContext,
  { name, suspendedBy }: Member,
): Promise<void> {
  if (!suspendedBy || suspendedBy === caller.id || holdsAnywhere(caller, "owner")) return;
  if ((await everyoneUnder(db, caller.id)).includes(suspendedBy)) return;
  throw new Forbidden(
    "suspended-from-above",
    `${name} was suspended by somebody who is not under you, so only they or an owner can change that.`,
  );
}

/** A blocked password is useless until it is reset by mail. An expired one signs in, to be changed. */
export const restrictPassword = operation({
  name: "staff.restrict-password",
  input: whomAndWhy.extend({ how: z.enum(["block", "expire"]) }),
  activity: "revoke-access",
  async run(context): Promise<{ blocked: boolean }> {
    const {
      db,
      now,
      input: { staffId, how, reason },
      audit,
    } = context;
    const member = await findOtherMember(context, staffId);
    const blocked = how === "block";
    await db
      .updateTable("logins")
      .set({
        passwordReason: reason,
        ...(blocked ? { passwordBlockedAt: now } : { passwordExpiredAt: now }),
      })
      .where("id", "=", staffId)
      .execute();
    if (blocked) {
      await signStaffOut(context, staffId);
      // Whoever stole the password may have added one.
      await forgetPasskeys(db, staffId);
      await tellOfPausedKeys(context, member);
    }

    const news = blocked
      ? {
          subject: "Your password has been blocked",
          what: "Reset it from the sign-in page to sign in again. Any passkeys of yours have been removed.",
        }
      : { subject: "Your password has expired", what: "You will be asked to choose a new one." };
    await tellPerson(context, member, { ...news, reason });
    audit({ how, reason });
    return { blocked };
  },
});

/** The database has paused them, as it does however a password comes to be blocked. */
async function tellOfPausedKeys(context: BankContext, { id, name }: Member): Promise<void> {
  const { db, now, bank, site } = context;
  const keys = await db
    .selectFrom("apiKeys")
    .select("name")
    .where((eb) => eb.and({ createdBy: id, pausedAt: now }))
    .where("expiresAt", ">", now)
    .execute();
  if (keys.length === 0) return;
  await tellOwners(context, bank.id, {
    from: bank.name,
    subject: "Keys have been paused",
    what: `The password of ${name} is blocked, so these keys of theirs wait for an owner to confirm them: ${keys.map((key) => key.name).join(", ")}.`,
    link: { label: "See the keys", url: `${site.publicUrl}/keys` },
  });
}

export const sendResetLink = operation({
  name: "staff.send-reset",
  input: whom,
  async run(context): Promise<{ email: string }> {
    const { id, email } = await findOtherMember(context, context.input.staffId);
    await spend(context, LIMITS.resetsFromBank, id);
    await mailResetLink(context, email);
    return { email };
  },
});

export const resetStaffFactor = operation({
  name: "staff.reset-factor",
  input: whomAndWhy,
  sensitive: true,
  async run(context): Promise<void> {
    const { input, audit, review } = context;
    const member = await findOtherMember(context, input.staffId);
    if (member.secondFactor !== "authenticator" && !member.hasPasskeys)
      throw new Refusal(
        "no-authenticator",
        `${member.name} has no authenticator or passkey to reset.`,
      );
    review({
      title: `Reset the second factor of ${member.name}?`,
      facts: [["Reason", input.reason]],
      warnings: [
        "Make sure that it is really they who ask. Their authenticator, recovery codes and passkeys stop working, and they sign in with an emailed code.",
      ],
      confirmLabel: "Reset second factor",
      destructive: true,
    });
    await signStaffOut(context, member.id, { lostFactor: true });
    await tellPerson(context, member, {
      subject: "Your second factor has been reset",
      what: "You now sign in with an emailed code, and can set up a new authenticator app or passkey.",
      reason: input.reason,
    });
    audit({ reason: input.reason });
  },
});

export const removeStaff = operation({
  name: "staff.remove",
  input: whom,
  activity: "revoke-access",
  async run(context): Promise<void> {
    const { db, input, audit, review } = context;
    const member = await findMember(db, input.staffId);
    await lockStaffMember(db, member.email);
    await endStaffLogin(context, member.id);
    review({
      title: `Remove ${member.name}?`,
      facts: [["Person", `${member.name} (${member.email})`]],
      warnings: [
        "They are signed out at once, their login ends, what they delegated is revoked, and the address is free to be used again.",
        "Their open invitations, requests for approval and upload links end too. A customer who has not yet accepted can be invited again from their account.",
      ],
      confirmLabel: "Remove from the bank",
      destructive: true,
    });
    await tellPerson(context, member, {
      subject: `You have left ${context.bank.name}`,
      what: "Your staff login has ended.",
    });
    audit({ name: member.name, email: member.email });
  },
});

export const addOwner = operation({
  name: "staff.add-owner",
  input: whom,
  sensitive: true,
  async run(context): Promise<void> {
    const { db, now, input, bank, audit, review } = context;
    const member = await findMember(db, input.staffId);
    const added = await db
      .insertInto("permits")
      .values({ loginId: member.id, permission: "owner", bankId: bank.id, grantedAt: now })
      .onConflict((conflict) => conflict.doNothing())
      .returning("id")
      .executeTakeFirst();
    if (!added) throw new Refusal("already-owner", `${member.name} is already an owner.`);
    review({
      title: `Make ${member.name} an owner?`,
      facts: [["Person", `${member.name} (${member.email})`]],
      warnings: [
        "An owner can do everything at this bank, and can remove any other owner, you included.",
      ],
      confirmLabel: "Add owner",
    });

    audit({ before: { owner: false, reportsTo: member.reportsTo }, after: { owner: true } });
    await db.updateTable("logins").set({ reportsTo: null }).where("id", "=", member.id).execute();
    await tellOwners(context, bank.id, {
      from: bank.name,
      subject: `${bank.name} has another owner`,
      what: `${member.name} (${member.email}) is now an owner.`,
    });
  },
});
