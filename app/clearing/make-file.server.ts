import { createHash, randomUUID } from "node:crypto";
import { sql } from "kysely";
import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { mention } from "~/access/references/declare";
import { activityFinder } from "~/accounts/money/by-bank.server";
import { calendarFrom } from "~/banks/calendar.server";
import { actsAlone, clearAmount, isAboveFourEyes } from "~/ledger/acting-alone.server";
import { movePayments } from "~/payments/outside/keep-payments.server";
import { describeElsewhere, describeParty } from "~/payments/outside/party";
import { type Payment, selectPayments, shownPayment } from "~/payments/outside/payments.server";
import { businessDate, startOfDay } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { formatMinor, money, sumOfAmounts, toDecimal } from "~/values/money";
import { addWorkingDays } from "~/values/working-days";
import { takeTurns } from "~db/locks";
import { FILE_FORMATS, type FileFormat } from "~db/vocabulary";
import {
  type Correspondent,
  chosenCorrespondent,
  correspondentsOf,
  settingsOf,
} from "./correspondents.server";
import type { PaymentFile } from "./formats/payment-file";
import { fittedIn, writePaymentFile } from "./formats/write-payment-file.server";

const MOST_IN_A_FILE = 20_000;
const MOST_SHOWN = 100;
const LARGEST_SHOWN = 5;

/** The oldest that wait. One whose account has been stopped since is held back. */
async function whatWaits(context: BankContext, upTo: string | undefined) {
  const { db } = context;
  const allows = await activityFinder(context);
  const payers = await db
    .selectFrom("accounts")
    .select(["id", "status", "branchId"])
    .where(
      "id",
      "in",
      db.selectFrom("outsidePayments").select("accountId").where("status", "=", "waiting"),
    )
    .execute();
  const stopped = payers.filter((payer) => !allows(payer, "money-out")).map(({ id }) => id);
  const waiting = (isHeld: boolean, most: number) =>
    selectPayments(db)
      .select("position")
      .where("status", "=", "waiting")
      .where(sql<boolean>`coalesce(account_id = any (${stopped}::uuid[]), false) = ${isHeld}`)
      .where(sql<boolean>`position <= coalesce(${upTo ?? null}::bigint, position)`)
      .orderBy("position")
      .limit(most)
      .execute();
  const [ready, held] = [await waiting(false, MOST_IN_A_FILE), await waiting(true, MOST_SHOWN)];
  const bare = (rows: typeof ready): Payment[] => rows.map(({ position, ...payment }) => payment);
  return { ready: bare(ready), held: bare(held), upTo: String(ready.at(-1)?.position ?? 0) };
}

async function fileOf(
  { db, bank, now }: BankContext,
  at: Correspondent,
  format: FileFormat,
  payments: Payment[],
  messageId: string,
): Promise<PaymentFile> {
  const [{ town, country }, today] = [await settingsOf(db), businessDate(bank, now)];
  const { iban, accountNumber, bic, bankCode } = at;
  return {
    ...{ format, messageId, createdAt: now, currency: bank.currency, decimals: bank.decimals },
    executeOn: addWorkingDays(await calendarFrom(db, today), addDays(today, -1), 1),
    debtor: { name: bank.name, iban, accountNumber, bic, bankCode, town, country },
    payments: payments.map((payment) => ({ ...payment, payee: payment })),
  };
}

/** Or a large file could be made as several small ones. */
async function filedAloneToday({ db, bank, now, caller }: BankContext): Promise<bigint> {
  const today = businessDate({ ...bank, earliestDate: null }, now);
  const files = await db
    .selectFrom("paymentFiles")
    .select("totalMinor as amountMinor")
    .where((eb) => eb.and({ madeBy: caller.id, wasApproved: false }))
    .where("madeAt", ">=", startOfDay(today, bank.timeZone))
    .execute();
  return sumOfAmounts(files);
}

const choices = z.object({
  correspondentId: mention("correspondent").optional(),
  format: z
    .enum(FILE_FORMATS, { error: "Choose a format." })
    .optional()
    .describe("By default, the correspondent's own."),
  upTo: z
    .string()
    .regex(/^\d{1,18}$/, "Open this page again.")
    .optional()
    .describe("Leaves out payments that have come since those that were looked at."),
});

export const viewWaitingPayments = operation({
  name: "payment.file.form",
  permission: "payment.file",
  reads: true,
  input: choices.omit({ upTo: true }),
  async run(context) {
    const { db, bank, input } = context;
    const all = await correspondentsOf(db);
    const at = all.find(({ id }) => id === (input.correspondentId ?? id));
    const { ready, held, upTo } = await whatWaits(context, undefined);
    const file = at && (await fileOf(context, at, input.format ?? at.format, ready, ""));
    const fitted = file ? await fittedIn(file) : [];
    const shown = (payments: Payment[]) =>
      payments.slice(0, MOST_SHOWN).map((payment) => shownPayment(payment, bank));
    return {
      correspondents: all.map(({ id, name }) => ({ value: id, label: name })),
      chosen:
        at && file
          ? { correspondentId: at.id, format: file.format, upTo, executeOn: file.executeOn }
          : null,
      count: ready.length,
      total: money(sumOfAmounts(ready), bank),
      payments: shown(ready),
      held: shown(held),
      needsApproval: isAboveFourEyes(bank, sumOfAmounts(ready) + (await filedAloneToday(context))),
      fittedCount: fitted.length,
      fitted: fitted.slice(0, MOST_SHOWN),
    };
  },
});

export const makePaymentFile = operation({
  name: "payment.file",
  input: choices,
  idempotent: true,
  async run(context): Promise<{ fileId: string }> {
    const { db, now, bank, caller, input, audit, review } = context;
    await takeTurns(db, `payment files of ${bank.id}`);
    // A freeze or a cancellation either comes first or waits for this.
    const locked = await db
      .selectFrom("accounts")
      .select("id")
      .where(
        "id",
        "in",
        db.selectFrom("outsidePayments").select("accountId").where("status", "=", "waiting"),
      )
      .orderBy("id")
      .forShare()
      .execute();
    const payers = new Set(locked.map(({ id }) => id));
    const at = await chosenCorrespondent(db, input.correspondentId);
    const payments = (await whatWaits(context, input.upTo)).ready.filter(
      ({ accountId }) => !accountId || payers.has(accountId),
    );
    if (payments.length === 0)
      throw new Refusal(
        "nothing-waits",
        "No payment waits for a file. Somebody else may just have made one.",
      );

    const [fileId, ids, totalMinor] = [
      randomUUID(),
      payments.map(({ id }) => id),
      sumOfAmounts(payments),
    ];
    // Sixteen characters, which is all that MT940 hands back.
    const messageId =
      `F${businessDate(bank, now).slice(2).replaceAll("-", "")}${fileId.replaceAll("-", "").slice(0, 9)}`.toUpperCase();
    const file = await fileOf(context, at, input.format ?? at.format, payments, messageId);
    const fitted = await fittedIn(file);
    const largest = payments
      .toSorted((one, other) => Number(other.amountMinor - one.amountMinor))
      .slice(0, LARGEST_SHOWN);
    review({
      title: "Make this payment file?",
      facts: [
        ["Paid out of", `${at.name} (${describeElsewhere(at)})`],
        ["Format", file.format],
        ["Payments", String(payments.length)],
        [
          "The largest",
          largest
            .map(
              (one) =>
                `${formatMinor(one.amountMinor, bank)} from ${one.payerName} to ${describeParty(one)}`,
            )
            .join("\n"),
        ],
        ["Check code", createHash("sha256").update(ids.join()).digest("hex").slice(0, 8)],
      ],
      figure: ["Total", formatMinor(totalMinor, bank)],
      preview:
        fitted.length > 0
          ? {
              title: `Fitted to the format: ${fitted.length}`,
              headings: ["As typed", "In the file"],
              rows: [
                ...new Map(fitted.slice(0, MOST_SHOWN).map(({ was, becomes }) => [was, becomes])),
              ],
            }
          : undefined,
      warnings: ["These payments can then no longer be cancelled."],
      confirmLabel: "Make the file",
    });
    const earlierMinor = await filedAloneToday(context);
    clearAmount(
      context,
      totalMinor + earlierMinor,
      earlierMinor > 0n
        ? "With the files that you have made alone today, this is"
        : "Its payments add up to",
    );

    const { format, executeOn } = file;
    const content = await writePaymentFile(file);
    await db
      .insertInto("paymentFiles")
      .values({
        ...{
          id: fileId,
          bankId: bank.id,
          correspondentId: at.id,
          messageId,
          format,
          content,
          executeOn,
        },
        ...{ payments: payments.length, totalMinor, madeBy: caller.id, madeAt: now },
        wasApproved: !actsAlone(context),
      })
      .execute();
    if (
      (await movePayments(context, ids, ["waiting"], { status: "filed", fileId })).length !==
      ids.length
    )
      throw new Refusal(
        "out-of-date",
        "A payment was cancelled meanwhile, so no file was made. Try again.",
      );
    audit.created("payment-file", fileId);
    // Sealed with the trail, so that the file can be shown to be the one that was made.
    audit({
      payments: ids.length,
      total: toDecimal(totalMinor, bank.decimals),
      contentHash: createHash("sha256").update(content).digest("hex"),
    });
    return { fileId };
  },
});
