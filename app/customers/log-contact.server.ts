import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { businessDate } from "~/values/business-date";
import { day } from "~/values/day";
import { paragraph } from "~/values/text";

export const contactFields = z.object({
  channel: z.enum(["phone", "email", "in-person", "other"], {
    error: "Choose how the contact was made.",
  }),
  date: day.optional(),
  notes: paragraph(2000, "Note what was said."),
});

export async function keepContact(
  { db, now, bank, caller, audit }: BankContext,
  customerId: string,
  { channel, date, notes }: z.output<typeof contactFields>,
): Promise<void> {
  const today = businessDate(bank, now);
  const contactedOn = date ?? today;
  if (contactedOn > today)
    throw new Refusal("future-contact", "A contact cannot be dated in the future.", "date");

  await db
    .insertInto("contacts")
    .values({
      customerId,
      channel,
      notes,
      contactedOn,
      bankId: bank.id,
      loggedBy: caller.id,
      loggedAt: now,
    })
    .execute();
  audit({ channel, contactedOn });
}

export const logContact = operation({
  name: "customer.log-contact",
  input: z.object({ customerId: ref("customer"), ...contactFields.shape }),
  idempotent: true,
  run: (context): Promise<void> => keepContact(context, context.input.customerId, context.input),
});
