import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { NotFound, Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { exempt, ref } from "~/access/references/declare";
import { clearAmount } from "~/ledger/acting-alone.server";
import type { Entry } from "~/ledger/entry";
import { postAcross } from "~/ledger/post.server";
import { formatMinor, toDecimal } from "~/values/money";
import { text } from "~/values/text";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { lockPartnership, tellPartner } from "./partnerships.server";

export const recordSettlement = operation({
  name: "partnership.record-settlement",
  input: z.object({
    partnershipId: ref("partnership"),
    amount: typedAmount,
    remarks: text(140).optional(),
  }),
  idempotent: true,
  async run(context): Promise<{ confirmed: boolean }> {
    const { db, now, input, bank, audit, review } = context;
    const amountMinor = toMinor(input.amount, bank);
    const { partnerId, partnerName, balanceMinor } = await lockPartnership(
      context,
      input.partnershipId,
    );
    const paying = balanceMinor > 0n;
    const parties = paying
      ? { debtorId: bank.id, creditorId: partnerId }
      : { debtorId: partnerId, creditorId: bank.id };

    const waiting = await db
      .selectFrom("settlements")
      .select("amountMinor")
      .where((eb) => eb.and({ ...parties, status: "recorded" }))
      .execute();
    const openMinor = waiting.reduce(
      (left, { amountMinor: recorded }) => left - recorded,
      paying ? balanceMinor : -balanceMinor,
    );
    if (amountMinor > openMinor) {
      const left = openMinor > 0n ? `Only ${formatMinor(openMinor, bank)}` : "Nothing";
      throw new Refusal(
        "more-than-owed",
        `${left} is owed and not yet recorded as settled.`,
        "amount",
      );
    }

    const amount = formatMinor(amountMinor, bank);
    review({
      title: "Record this settlement?",
      facts: [
        [paying ? "Paid to" : "Received from", partnerName],
        ["Remarks", input.remarks ?? "None"],
        ["Amount", amount],
      ],
      warnings: [
        paying ? `It counts once ${partnerName} confirms that the money has arrived.` : ARRIVED,
      ],
      confirmLabel: "Record settlement",
    });

    // The payer's books are posted on the creditor's word, so its second person is asked now.
    clearAmount(context, amountMinor);
    const settlement = await db
      .insertInto("settlements")
      .values({
        ...parties,
        amountMinor,
        remarks: input.remarks,
        status: "recorded",
        recordedAt: now,
      })
      .returning(["id", "amountMinor", "remarks"])
      .executeTakeFirstOrThrow();
    if (paying)
      await tellPartner(
        context,
        partnerId,
        `has recorded a payment of ${amount} to you, which awaits your confirmation`,
      );
    else await confirm(context, partnerId, settlement);
    audit({ settlementId: settlement.id, paying, amount: toDecimal(amountMinor, bank.decimals) });
    return { confirmed: !paying };
  },
});

export const answerSettlement = operation({
  name: "partnership.answer-settlement",
  input: z.object({
    partnershipId: ref("partnership"),
    settlementId: exempt(z.uuid(), "It is looked for only among what this partner has recorded."),
    answer: z.enum(["confirm", "reject"]),
  }),
  idempotent: true,
  async run(context): Promise<{ confirmed: boolean }> {
    const { db, input, bank, audit, review } = context;
    const { partnerId, partnerName } = await lockPartnership(context, input.partnershipId);
    const settlement = await db
      .selectFrom("settlements")
      .select(["id", "amountMinor", "remarks", "status"])
      .where((eb) => eb.and({ id: input.settlementId, debtorId: partnerId, creditorId: bank.id }))
      .executeTakeFirst();
    if (!settlement) throw new NotFound();
    if (settlement.status !== "recorded")
      throw new Refusal(
        "already-answered",
        `This settlement has already been ${settlement.status}.`,
      );

    const amount = formatMinor(settlement.amountMinor, bank);
    const confirmed = input.answer === "confirm";
    review({
      title: confirmed ? "Confirm this settlement?" : "Reject this settlement?",
      facts: [
        ["From", partnerName],
        ["Remarks", settlement.remarks ?? "None"],
        ["Amount", amount],
      ],
      warnings: confirmed ? [ARRIVED] : [],
      confirmLabel: confirmed ? "Confirm settlement" : "Reject settlement",
      destructive: !confirmed,
    });

    if (confirmed) await confirm(context, partnerId, settlement);
    else {
      await db
        .updateTable("settlements")
        .set({ status: "rejected" })
        .where("id", "=", settlement.id)
        .execute();
      await tellPartner(context, partnerId, `has not received your settlement of ${amount}`);
    }
    audit({ settlementId: settlement.id, answer: input.answer });
    return { confirmed };
  },
});

const ARRIVED = "Do this only once the money has really arrived. It cannot be undone.";

/** Only the creditor's word makes a settlement count, so this runs in the creditor's bank. */
async function confirm(
  context: BankContext,
  debtorId: string,
  { id, amountMinor, remarks }: { id: string; amountMinor: bigint; remarks: string | null },
): Promise<void> {
  const { db, bank } = context;
  await db.updateTable("settlements").set({ status: "confirmed" }).where("id", "=", id).execute();
  const entry = (partnerId: string, signedMinor: bigint): Entry => ({
    kind: "settlement",
    remarks: remarks ?? undefined,
    lines: [
      { book: "partner", partnerId, amountMinor: signedMinor },
      { book: "settlement", amountMinor: -signedMinor },
    ],
  });
  await postAcross(context, [entry(debtorId, amountMinor)], debtorId, [
    entry(bank.id, -amountMinor),
  ]);
  await tellPartner(
    context,
    debtorId,
    `has confirmed your settlement of ${formatMinor(amountMinor, bank)}`,
  );
}
