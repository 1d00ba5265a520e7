import { z } from "zod";
import { bankJob } from "~/access/operation.server";
import { listed } from "~/access/references/declare";
import { activeOwners } from "~/banks/owners.server";
import { queueMails } from "~/outbox/mail/queue.server";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { dailySeal } from "~emails/daily-seal";
import { isSound, signDailySeal } from "./chain.server";
import { headOf } from "./seal-records.server";
import { writeSeal } from "./seal-text";

/** Keeps the head of the chain as the seal of the day that has just ended, and mails it if that is wanted. */
export const issueDailySeal = bankJob({
  name: "seal.issue",
  input: z.object({ bankId: listed("bank") }),
  async run(context): Promise<void> {
    const { db, now, vault, site, bank, audit } = context;
    const head = await headOf(db, bank.id);
    if (!isSound(vault, head) || head.position === 0n) throw new Error("There is no signed head.");
    const day = addDays(businessDate(bank, now), -1);
    const seal = { bankId: bank.id, day, position: head.position, hash: head.hash };
    const issued = await db
      .insertInto("dailySeals")
      .values({ ...seal, signature: signDailySeal(vault, seal) })
      .onConflict((conflict) => conflict.doNothing())
      .returning("day")
      .executeTakeFirst();
    audit({ day, records: Number(head.position) });

    const { mailsSeal } = await db
      .selectFrom("banks")
      .select("mailsSeal")
      .executeTakeFirstOrThrow();
    if (!issued || !mailsSeal) return;
    const text = writeSeal({ ...seal, position: String(seal.position) });
    const letter = dailySeal({
      bankName: bank.name,
      day,
      seal: text,
      url: `${site.publicUrl}/bank/seals`,
    });
    const base64 = Buffer.from(`${text}\n`).toString("base64");
    const attachments = [{ filename: `seal-${day}.txt`, contentType: "text/plain", base64 }];
    const owners = await activeOwners(db, bank.id);
    await queueMails(
      context,
      owners.map(({ email }) => ({ recipient: email, letter, attachments })),
    );
  },
});
