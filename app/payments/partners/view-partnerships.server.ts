import { sql } from "kysely";
import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { money } from "~/values/money";
import { findPartnership, findPartnerships, limitGrantedBy } from "./partnerships.server";
import { describePosition } from "./position";

const SETTLEMENTS_SHOWN = 50;

export const listPartnerships = operation({
  name: "partnership.list",
  permission: "partnership.view",
  reads: true,
  input: z.object({}),
  async run({ db, bank }) {
    const partnerships = await findPartnerships(db);
    return {
      partnerships: partnerships.map(({ id, partnerName, status, limitMinor, balanceMinor }) => ({
        id,
        partnerName,
        status,
        limit: money(limitMinor, bank),
        position: describePosition(partnerName, balanceMinor, bank),
      })),
    };
  },
});

export const viewPartnership = operation({
  name: "partnership.view",
  reads: true,
  input: z.object({ partnershipId: ref("partnership") }),
  async run(context) {
    const { db, input, bank } = context;
    const { partnerId, partnerName, status, limitMinor, balanceMinor } = await findPartnership(
      db,
      input.partnershipId,
    );
    const settlements = await db
      .selectFrom("settlements")
      .select(["id", "debtorId", "amountMinor", "remarks", "status", "recordedAt"])
      .where((eb) => eb.or({ debtorId: partnerId, creditorId: partnerId }))
      .orderBy(sql`status = 'recorded'`, "desc")
      .orderBy("recordedAt", "desc")
      .limit(SETTLEMENTS_SHOWN)
      .execute();

    return {
      partnerName,
      status,
      timeZone: bank.timeZone,
      position: describePosition(partnerName, balanceMinor, bank),
      owing: balanceMinor === 0n ? null : balanceMinor > 0n ? ("us" as const) : ("them" as const),
      ourLimit: money(limitMinor, bank),
      theirLimit: money(await limitGrantedBy(context, partnerId), bank),
      settlements: settlements.map(({ debtorId, amountMinor, ...settlement }) => ({
        ...settlement,
        received: debtorId === partnerId,
        amount: money(amountMinor, bank),
      })),
    };
  },
});
