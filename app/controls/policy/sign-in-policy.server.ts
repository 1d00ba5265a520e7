import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { isAtLeast } from "~/access/model/factors";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { tellPerson, tellStaff } from "~/banks/tell-staff.server";
import { queueMails } from "~/outbox/mail/queue.server";
import { findKnownPerson, NOBODY_KNOWN } from "~/staff/known-person.server";
import { email } from "~/values/email";
import { text } from "~/values/text";
import { countWithin } from "~/values/whole-number";
import { notice } from "~emails/notice";
import { POLICY_LABELS } from "./policy-labels";

const factor = z.enum(["none", "email", "authenticator"], { error: "Choose one." });
const MAILS_A_BATCH = 500;
const DAYS = "Enter a number of days from 1 to 3650, or leave it empty.";

export const viewPolicy = operation({
  name: "bank.set-policy.form",
  permission: "bank.set-policy",
  reads: true,
  input: z.object({}),
  run: async ({ db, bank }) => ({
    ...bank.policy,
    exemptions: await db
      .selectFrom("factorExemptions")
      .select(["id", "name", "email", "reason"])
      .orderBy("name")
      .execute(),
  }),
});

export const setPolicy = operation({
  name: "bank.set-policy",
  input: z.object({
    staffFactor: z.enum([...factor.options, "passkey"], { error: "Choose one." }),
    customerFactor: factor,
    passwordDays: countWithin(1, 3650, DAYS).optional(),
  }),
  async run(context): Promise<void> {
    const { db, input, bank, audit } = context;
    const after = { ...input, passwordDays: input.passwordDays ?? null };
    await db.updateTable("banks").set(after).execute();
    const expiry = after.passwordDays
      ? `Passwords expire after ${after.passwordDays} days.`
      : "Passwords do not expire.";
    await tellStaff(context, {
      subject: "The sign-in policy has changed",
      what: `Staff need: ${POLICY_LABELS[after.staffFactor].toLowerCase()}. ${expiry}`,
    });
    const before = bank.policy;
    const sooner =
      after.passwordDays !== null &&
      after.passwordDays < (before.passwordDays ?? Number.POSITIVE_INFINITY);
    if (sooner || !isAtLeast(before.customerFactor, after.customerFactor)) {
      await tellOnlineCustomers(
        context,
        `To use your accounts here, you need: ${POLICY_LABELS[after.customerFactor].toLowerCase()}. ${expiry}`,
      );
    }
    audit({ before, after });
  },
});

/** All of them, since a bank cannot see whose login falls short. */
async function tellOnlineCustomers(context: BankContext, what: string): Promise<void> {
  const { db, bank, site } = context;
  const link = { label: "Check your settings", url: `${site.publicUrl}/settings` };
  const letter = notice({
    from: bank.name,
    subject: `${bank.name} has tightened how you sign in`,
    what,
    link,
  });

  for (let after: string | undefined = ""; after !== undefined; ) {
    const batch: { email: string }[] = await db
      .selectFrom("customers")
      .select("email")
      .where("loginId", "is not", null)
      .where("email", ">", after)
      .orderBy("email")
      .limit(MAILS_A_BATCH)
      .$narrowType<{ email: string }>()
      .execute();
    await queueMails(
      context,
      batch.map((customer) => ({ recipient: customer.email, letter })),
    );
    after = batch[MAILS_A_BATCH - 1]?.email;
  }
}

export const addExemption = operation({
  name: "bank.add-exemption",
  permission: "bank.set-policy",
  input: z.object({ email, reason: text(200, "Give a reason.") }),
  async run(context): Promise<void> {
    const { db, input, bank, audit } = context;
    const person = await findKnownPerson(db, input.email);
    if (!person) throw new Refusal("unknown-person", NOBODY_KNOWN, "email");
    const added = await db
      .insertInto("factorExemptions")
      .values({ ...input, bankId: bank.id, loginId: person.id, name: person.name })
      .onConflict((conflict) => conflict.doNothing())
      .returning("id")
      .executeTakeFirst();
    if (!added) throw new Refusal("already-exempt", `${person.name} is already exempt.`, "email");
    await tellPerson(context, person, {
      subject: "You are exempt from the second-factor policy",
      what: `${bank.name} leaves your second factor to you.`,
    });
    audit.created("exemption", added.id);
    audit(input);
  },
});

export const removeExemption = operation({
  name: "bank.remove-exemption",
  permission: "bank.set-policy",
  input: z.object({ exemptionId: ref("exemption") }),
  activity: "revoke-access",
  async run(context): Promise<void> {
    const { db, input, bank, audit } = context;
    const person = await db
      .deleteFrom("factorExemptions")
      .where("id", "=", input.exemptionId)
      .returning("email")
      .executeTakeFirstOrThrow();
    await tellPerson(context, person, {
      subject: "Your exemption has ended",
      what: `The second-factor policy of ${bank.name} applies to you again.`,
    });
    audit(person);
  },
});
