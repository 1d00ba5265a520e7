import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { businessDate } from "~/values/business-date";
import { day } from "~/values/day";
import { paragraph } from "~/values/text";

export const logContact = operation({
  name: "customer.log-contact",
  input: z.object({
    customerId: ref("customer"),
    channel: z.enum(["phone", "email", "in-person", "other"], {
      error: "Choose how the contact was made.",
    }),
    date: day.optional(),
    notes: paragraph(2000, "Note what was said."),
  }),
  idempotent: true,
  async run({ db, now, input, bank, caller, audit }): Promise<void> {
    const today = businessDate(bank, now);
    const { date: contactedOn = today, ...contact } = input;
    if (contactedOn > today)
      throw new Refusal("future-contact", "A contact cannot be dated in the future.", "date");

    await db
      .insertInto("contacts")
      .values({ ...contact, contactedOn, bankId: bank.id, loggedBy: caller.id, loggedAt: now })
      .execute();
    audit({ channel: contact.channel, contactedOn });
  },
});
