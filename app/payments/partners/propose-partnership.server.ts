import { sql } from "kysely";
import { z } from "zod";
import type { Limit } from "~/access/caller/rate-limit.server";
import { spend } from "~/access/caller/rate-limit.server";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { listed } from "~/access/references/declare";
import { directory } from "~/banks/directory.server";
import { searchText } from "~/values/list-query.server";
import { toDecimal } from "~/values/money";
import { caseless } from "~/values/text";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { lockPartnershipWith, setSide, tellPartner } from "./partnerships.server";

const PROPOSALS: Limit = {
  name: "proposals",
  allowed: 10,
  windowMinutes: 60,
  message: "This bank has proposed ten partnerships within the hour.",
};
const MOST_MATCHES = 20;

export const viewProposalForm = operation({
  name: "partnership.propose.form",
  permission: "partnership.propose",
  reads: true,
  input: z.object({ q: searchText }),
  async run({ db, input, bank }) {
    const banks = await db
      .selectFrom(directory)
      .select(["id as value", "name as label", "address as hint"])
      .where("currency", "=", bank.currency)
      .where("id", "<>", bank.id)
      .where(
        "id",
        "not in",
        db.selectFrom("partnerships").select("partnerId").where("status", "<>", "ended"),
      )
      .where(sql<boolean>`strpos(name_key, ${caseless(input.q)}) > 0`)
      .orderBy("nameKey")
      .limit(MOST_MATCHES)
      .execute();
    return { banks, currency: bank.currency };
  },
});

export const proposePartnership = operation({
  name: "partnership.propose",
  input: z.object({ partnerId: listed("bank", { missing: "Choose a bank." }), limit: typedAmount }),
  async run(context): Promise<{ partnershipId: string }> {
    const { input, bank, audit } = context;
    const { partnerId } = input;
    const limitMinor = toMinor(input.limit, bank, { field: "limit", allowZero: true });
    const refuse = (code: string, message: string): never => {
      throw new Refusal(code, message, "partnerId");
    };

    if (partnerId === bank.id) refuse("own-bank", "A bank cannot be its own partner.");
    const partner = await context.inBank(partnerId, async (there) => there.bank);
    if (partner.currency !== bank.currency)
      refuse(
        "other-currency",
        `${partner.name} works in ${partner.currency}, and partners share one currency.`,
      );
    const standing = await lockPartnershipWith(context, partnerId);
    if (standing && standing.status !== "ended")
      refuse("already-partners", `A partnership with ${partner.name} is already open or proposed.`);

    await spend(context, PROPOSALS, bank.id);
    const partnershipId = await setSide(context, partnerId, { status: "proposed", limitMinor });
    await context.inBank(partnerId, (there) => setSide(there, bank.id, { status: "invited" }));
    await tellPartner(
      context,
      partnerId,
      "proposes a partnership, so that your customers and theirs can transfer to each other",
    );
    audit.created("partnership", partnershipId);
    audit({ partner: partner.name, limit: toDecimal(limitMinor, bank.decimals) });
    return { partnershipId };
  },
});
