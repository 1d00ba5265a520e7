import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { lockPartnership, setSide, tellPartner } from "./partnerships.server";
import { describePosition } from "./position";

/** Also declines or withdraws a proposal. What is owed stays owed, and can still be settled. */
export const endPartnership = operation({
  name: "partnership.end",
  input: z.object({ partnershipId: ref("partnership") }),
  activity: "revoke-access",
  async run(context): Promise<void> {
    const { input, bank, audit, review } = context;
    const { partnerId, partnerName, status, balanceMinor } = await lockPartnership(
      context,
      input.partnershipId,
    );
    if (status === "ended")
      throw new Refusal("already-ended", "This partnership has already ended.");

    review({
      title:
        status === "active"
          ? `End the partnership with ${partnerName}?`
          : `Drop the proposal with ${partnerName}?`,
      facts: [
        ["Partner", partnerName],
        ["Net position", describePosition(partnerName, balanceMinor, bank)],
      ],
      warnings:
        status === "active"
          ? ["Transfers between the two banks stop at once. What is owed can still be settled."]
          : [],
      confirmLabel: status === "active" ? "End partnership" : "Drop proposal",
      destructive: true,
    });

    const ended = { status: "ended", limitMinor: 0n } as const;
    await setSide(context, partnerId, ended);
    await context.inBank(partnerId, (there) => setSide(there, bank.id, ended));
    await tellPartner(
      context,
      partnerId,
      status === "active" ? "has ended your partnership" : "has dropped the proposed partnership",
    );
    audit({ partner: partnerName, before: status });
  },
});
