import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { toDecimal } from "~/values/money";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { lockPartnership, setSide } from "./partnerships.server";

export const setPartnerLimit = operation({
  name: "partnership.set-limit",
  input: z.object({ partnershipId: ref("partnership"), limit: typedAmount }),
  async run(context): Promise<void> {
    const { input, bank, audit } = context;
    const limitMinor = toMinor(input.limit, bank, { field: "limit", allowZero: true });
    const before = await lockPartnership(context, input.partnershipId);
    if (before.status !== "active" && before.status !== "proposed") {
      throw new Refusal(
        "not-partners",
        `There is no partnership with ${before.partnerName} to set a limit on.`,
      );
    }
    await setSide(context, before.partnerId, { status: before.status, limitMinor });
    audit({
      before: toDecimal(before.limitMinor, bank.decimals),
      after: toDecimal(limitMinor, bank.decimals),
    });
  },
});
