import { sql } from "kysely";
import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { termsOn } from "~/interest/rates.server";
import { availableOn, heldOn } from "~/ledger/available";
import { describeFee } from "~/products/fees/fee";
import { feesOf } from "~/products/fees/fees.server";
import { businessDate } from "~/values/business-date";
import { money } from "~/values/money";
import { findAccount, headingOf } from "../accounts.server";
import { owedFeesOf } from "../fees/charges.server";

/** How the available balance comes about, and what the account costs. */
export const viewSpending = operation({
  name: "account.view-holds",
  permission: "account.view",
  reads: true,
  input: z.object({ accountId: ref("account") }),
  async run({ db, now, input, bank, offer }) {
    const [account, today] = [await findAccount(db, input.accountId), businessDate(bank, now)];
    const holds = await db
      .selectFrom("holds")
      .select(["id", "amountMinor", "until", sql<boolean>`cheque_id is not null`.as("isCheque")])
      .select(sql<boolean>`security_id is not null`.as("securesLoan"))
      .select(sql<string | null>`${offer("customer.view") ? sql`reason` : sql`null`}`.as("reason"))
      .where("accountId", "=", account.id)
      .where("releasedAt", "is", null)
      .where(sql<boolean>`coalesce(until >= ${today}, true)`)
      .orderBy("placedAt")
      .execute();
    const priced = <Row extends { amountMinor: bigint }>({ amountMinor, ...row }: Row) => ({
      ...row,
      amount: money(amountMinor, bank),
    });
    const { fees } = await feesOf(db, account.accountTypeId);
    const isSavings = account.kind !== "loan";
    return {
      account: headingOf(account),
      today,
      balance: money(account.balanceMinor, bank),
      overdraft: money(account.overdraftMinor, bank),
      held: money(heldOn(account, today), bank),
      minimum: money(account.minimumMinor, bank),
      available: money(availableOn(account, today), bank),
      overdraftRate: (await termsOn(db, account.accountTypeId, today)).overdraftRate,
      holds: holds.map(priced),
      owed: (await owedFeesOf(db, account.id)).map(priced),
      fees: fees.map((fee) => ({
        name: fee.name,
        event: fee.event,
        price: describeFee(fee, bank),
      })),
      offers: {
        place: isSavings ? offer("hold.place", "serve") : null,
        release: offer("hold.release", "serve"),
        overdraft: offer("account.grant-overdraft", "serve"),
        charge: isSavings ? offer("fee.charge", "money-out") : null,
        waive: offer("fee.waive", "serve"),
      },
    };
  },
});
