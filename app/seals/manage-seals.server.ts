import { z } from "zod";
import { type Limit, spend } from "~/access/caller/rate-limit.server";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { tellOwners } from "~/banks/owners.server";
import type { FileWriter } from "~/files/download";
import { businessDate } from "~/values/business-date";
import { checkbox } from "~/values/text";
import { isSound } from "./chain.server";
import { openResult } from "./owners-check.server";
import { headOf } from "./seal-records.server";
import { readSeals, whyUnreadable, writeSeal } from "./seal-text";

const DAYS_SHOWN = 14;
const MOST_KEPT_SEALS = 400;
const CHECKS: Limit = {
  name: "seal-checks",
  allowed: 10,
  windowMinutes: 60,
  message: "This bank's history has been checked ten times within the hour.",
};

/** The head as it stands. Null until something has been sealed, and if its signature is not ours. */
async function presentSeal({ db, now, vault, bank }: BankContext): Promise<string | null> {
  const head = await headOf(db, bank.id);
  if (head.position === 0n || !isSound(vault, head)) return null;
  return writeSeal({ ...head, day: businessDate(bank, now), position: String(head.position) });
}

export const viewSeals = operation({
  name: "seal.view",
  reads: true,
  input: z.object({}),
  async run(context) {
    const { db, vault, bank, offer } = context;
    const head = await headOf(db, bank.id);
    const daily = await db
      .selectFrom("dailySeals")
      .selectAll()
      .orderBy("day", "desc")
      .limit(DAYS_SHOWN)
      .execute();
    const check = await db.selectFrom("sealChecks").selectAll().executeTakeFirst();
    const { mailsSeal } = await db
      .selectFrom("banks")
      .select("mailsSeal")
      .executeTakeFirstOrThrow();
    return {
      bank: { locale: bank.locale, timeZone: bank.timeZone },
      records: Number(head.position),
      earlierLeft: Number(head.earlierLeft),
      beganAt: head.beganAt,
      isSigned: isSound(vault, head),
      present: await presentSeal(context),
      daily: daily.map((seal) => ({
        day: seal.day,
        text: writeSeal({ ...seal, position: String(seal.position) }),
      })),
      mailsSeal,
      maySetMail: offer("seal.set-mail") !== null,
      check: check && {
        askedAt: check.askedAt,
        result: check.sealedResult
          ? openResult(vault, bank.id, check.askedAt, check.sealedResult)
          : null,
      },
    };
  },
});

export const exportSeal = operation({
  name: "seal.export",
  permission: "seal.view",
  reads: true,
  input: z.object({}),
  async run(context): Promise<{ day: string; text: string }> {
    const text = await presentSeal(context);
    if (!text) throw new Refusal("no-seal", "This bank has no signed seal just now.");
    return { day: businessDate(context.bank, context.now), text };
  },
});

export const sealFile: FileWriter<{ day: string; text: string }> = ({ day, text }) => ({
  fileName: `seal-${day}.txt`,
  contentType: "text/plain; charset=utf-8",
  body: [`${text}\n`],
});

export const setSealMail = operation({
  name: "seal.set-mail",
  input: z.object({ mailed: checkbox }),
  async run(context): Promise<{ mailed: boolean }> {
    const { db, input, bank, caller, audit } = context;
    await db.updateTable("banks").set({ mailsSeal: input.mailed }).execute();
    await tellOwners(context, bank.id, {
      from: bank.name,
      subject: input.mailed
        ? "Each day's seal will be mailed"
        : "The day's seal is no longer mailed",
      what: `${caller.name} set this.`,
    });
    audit(input);
    return input;
  },
});

export const askForCheck = operation({
  name: "seal.check",
  permission: "seal.view",
  input: z.object({ seal: z.string().optional() }),
  // It changes nothing of the bank's, and is wanted most when something is wrong.
  activity: "view",
  async run(context): Promise<void> {
    const { db, now, input, bank, audit } = context;
    const read = readSeals(input.seal ?? "");
    const refuse = (code: string, message: string): never => {
      throw new Refusal(code, message, "seal");
    };
    const unreadable = input.seal && whyUnreadable(read);
    if (unreadable) refuse("unreadable-seal", unreadable);
    if (read.seals.length > MOST_KEPT_SEALS)
      refuse("too-many-seals", `Give at most ${MOST_KEPT_SEALS} seals.`);
    if (read.seals.some(({ bankId }) => bankId !== bank.id))
      refuse("foreign-seal", "This is the seal of another bank.");
    await spend(context, CHECKS, bank.id);

    const asked = { askedAt: now, keptSeals: JSON.stringify(read.seals), sealedResult: null };
    await db
      .insertInto("sealChecks")
      .values({ ...asked, bankId: bank.id })
      .onConflict((conflict) => conflict.column("bankId").doUpdateSet(asked))
      .execute();
    audit({ keptSeals: read.seals.map(({ day }) => day) });
  },
});
