import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { toDecimal } from "~/values/money";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { lockPartnership, setSide, tellPartner } from "./partnerships.server";

export const acceptPartnership = operation({
  name: "partnership.accept",
  input: z.object({ partnershipId: ref("partnership"), limit: typedAmount }),
  async run(context): Promise<void> {
    const { input, bank, audit } = context;
    const limitMinor = toMinor(input.limit, bank, { field: "limit", allowZero: true });
    const { partnerId, partnerName, status } = await lockPartnership(context, input.partnershipId);
    if (status !== "invited")
      throw new Refusal("not-invited", `${partnerName} has no proposal waiting for your answer.`);

    await setSide(context, partnerId, { status: "active", limitMinor });
    await context.inBank(partnerId, (there) => setSide(there, bank.id, { status: "active" }));
    await tellPartner(context, partnerId, "has accepted your partnership");
    audit({ partner: partnerName, limit: toDecimal(limitMinor, bank.decimals) });
  },
});
