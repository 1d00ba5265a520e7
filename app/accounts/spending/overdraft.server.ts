import { z } from "zod";
import { asWrittenBy } from "~/access/model/bank";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { termsOn } from "~/interest/rates.server";
import { clearAmount, clearLoan } from "~/ledger/acting-alone.server";
import { businessDate } from "~/values/business-date";
import { formatRate } from "~/values/format-rate";
import { formatMinor, toDecimal } from "~/values/money";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { notice } from "~emails/notice";
import { factsOf, findAccount } from "../accounts.server";
import { mailHolder } from "../mail-holder.server";

/** Raising it is lending, so the lending limits and four eyes apply. Zero ends it. */
export const grantOverdraft = operation({
  name: "account.grant-overdraft",
  input: z.object({ accountId: ref("account"), limit: typedAmount }),
  activity: "serve",
  approvable: true,
  async run(context): Promise<{ accountId: string }> {
    const { db, now, input, bank, audit, review } = context;
    const account = await findAccount(db, input.accountId);
    const overdraftMinor = toMinor(input.limit, bank, { field: "limit", allowZero: true });
    const { overdraftRate } = await termsOn(db, account.accountTypeId, businessDate(bank, now));
    const isRaised = overdraftMinor > account.overdraftMinor;
    if (isRaised && (!overdraftRate || account.maturesOn))
      throw new Refusal(
        "no-overdraft-rate",
        `${account.typeName} has no overdraft rate, so it allows no overdraft.`,
        "limit",
      );
    review({
      title: "Set this overdraft?",
      facts: [
        ...factsOf(account),
        ["Limit until now", formatMinor(account.overdraftMinor, bank)],
        ["Yearly rate", formatRate(overdraftRate ?? "0", bank.locale)],
      ],
      figure: ["New limit", formatMinor(overdraftMinor, bank)],
      confirmLabel: "Set overdraft",
    });
    if (isRaised) {
      clearAmount(context, overdraftMinor);
      await clearLoan(context, account, overdraftMinor - account.overdraftMinor);
    }

    await db.updateTable("accounts").set({ overdraftMinor }).where("id", "=", account.id).execute();
    await mailHolder(context, account, ({ bankName, ending, url }) =>
      notice({
        from: bankName,
        subject: "Your overdraft has changed",
        what: `Your account ending in ${ending} may now be overdrawn by ${formatMinor(overdraftMinor, asWrittenBy(bank))}, at ${formatRate(overdraftRate ?? "0", bank.ownLocale)} a year.`,
        link: { label: "See the account", url },
      }),
    );
    const plain = (minor: bigint): string => toDecimal(minor, bank.decimals);
    audit({ before: plain(account.overdraftMinor), after: plain(overdraftMinor) });
    return { accountId: account.id };
  },
});
