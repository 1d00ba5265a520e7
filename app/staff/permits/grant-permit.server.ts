import { z } from "zod";
import { covers } from "~/access/checks/seniority";
import type { BankContext } from "~/access/model/context";
import { Forbidden, NotFound, Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { exempt, mention, ref } from "~/access/references/declare";
import { keepingAnOwner } from "~/banks/owners.server";
import { tellPerson } from "~/banks/tell-staff.server";
import { accountNumber } from "~/values/account-number";
import { findOtherMember } from "../members.server";
import {
  describePermit,
  findOwnRoles,
  grantChoices,
  permitsOf,
  revokePermits,
} from "./held-permits.server";

const grant = z.object({
  staffId: ref("staff"),
  permission: z.string({ error: "Choose a role or a permission." }),
  branchId: mention("branch").optional(),
  accountNumber: accountNumber.optional(),
});

/** On an account if one is named, else on a branch if one is chosen, else on the whole bank. */
export const grantPermit = operation({
  name: "permit.grant",
  input: grant,
  async run(context): Promise<void> {
    const { db, now, input, bank, caller, audit } = context;
    const member = await findOtherMember(context, input.staffId);
    const chosen = grantChoices(await findOwnRoles(db)).find(
      ({ value }) => value === input.permission,
    );
    if (!chosen) throw new Refusal("not-grantable", "This cannot be granted.", "permission");

    const { accountId, branchId } = await placeOf(context, input);
    const entity = { bankId: bank.id, branchId, entityId: accountId ?? branchId ?? bank.id };
    // Read again under the lock, since the pipeline's copy may predate a revocation.
    const own = { permits: await permitsOf(db, { loginId: caller.id }) };
    if (!covers(own, { ...entity, implied: new Set([...chosen.implied, "permit.grant"]) })) {
      throw new Forbidden(
        "not-held",
        "Nobody grants what they do not hold, and you do not hold all of this there.",
      );
    }

    const delegatedBy = own.permits.some(({ permission }) => permission === "owner")
      ? null
      : caller.id;
    const added = await db
      .insertInto("permits")
      .values({
        loginId: member.id,
        permission: chosen.value,
        bankId: bank.id,
        accountId,
        branchId: accountId ? null : branchId,
        delegatedBy,
        grantedAt: now,
      })
      .onConflict((conflict) => conflict.doNothing())
      .returning("id")
      .executeTakeFirst();
    const permit = (await permitsOf(db, { loginId: member.id })).find(({ id }) => id === added?.id);
    if (!permit)
      throw new Refusal(
        "already-held",
        `${member.name} already holds this, or another role, there.`,
        "permission",
      );

    await tellPerson(context, member, {
      subject: "You have a new permit",
      what: `You now hold: ${describePermit(permit)}.`,
    });
    audit({ after: describePermit(permit) });
  },
});

async function placeOf(
  { db, scope }: BankContext,
  { accountNumber: number, branchId }: z.output<typeof grant>,
): Promise<{ accountId: string | null; branchId: string | null }> {
  if (!number) return { accountId: null, branchId: branchId ?? null };
  const account = await db
    .selectFrom("accounts")
    .select(["id as accountId", "branchId"])
    .where("number", "=", number)
    .where(scope({ branch: "branchId", account: "id" }))
    .executeTakeFirst();
  if (!account)
    throw new Refusal(
      "no-such-account",
      "No account at your branches has this number.",
      "accountNumber",
    );
  return account;
}

export const revokePermit = operation({
  name: "permit.revoke",
  input: z.object({
    staffId: ref("staff"),
    permitId: exempt(z.uuid(), "It is looked for only among this person's permits."),
  }),
  activity: "revoke-access",
  async run(context): Promise<void> {
    const { db, input, bank, caller, audit, review } = context;
    const permits = await permitsOf(db, { loginId: input.staffId });
    const permit = permits.find(({ id }) => id === input.permitId);
    if (!permit) throw new NotFound();
    if (!covers(caller, permit))
      throw new Forbidden("not-held", "You can revoke only what you hold yourself.");

    await keepingAnOwner(db, bank.id, () => revokePermits(context, [permit]));
    review({
      title: "Revoke this permit?",
      facts: [
        ["Person", permit.holderName],
        ["Permit", describePermit(permit)],
      ],
      warnings:
        permits.length === 1
          ? [
              "This is their last permit. They can still sign in, and do nothing, until you grant another or remove them.",
            ]
          : [],
      confirmLabel: "Revoke permit",
      destructive: true,
    });
    audit({ before: describePermit(permit) });
  },
});
