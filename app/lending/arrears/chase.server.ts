import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { findAccount } from "~/accounts/accounts.server";
import { lastLineUpTo } from "~/accounts/history.server";
import { contactFields, keepContact } from "~/customers/log-contact.server";
import { businessDate } from "~/values/business-date";
import { day } from "~/values/day";
import { toDecimal } from "~/values/money";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { loanAt } from "../loans.server";

/** A contact with the borrower, and what they promised in it. A later promise replaces an earlier one. */
export const logLoanContact = operation({
  name: "loan.log-contact",
  permission: "customer.log-contact",
  input: contactFields.extend({
    accountId: ref("account"),
    promisedAmount: typedAmount.optional(),
    promisedBy: day.optional(),
  }),
  activity: "serve",
  idempotent: true,
  async run(context): Promise<{ accountId: string }> {
    const { db, now, input, bank, audit } = context;
    const { accountId, promisedAmount, promisedBy: dueOn } = input;
    const [account, today] = [await findAccount(db, accountId), businessDate(bank, now)];
    await loanAt(context, account, "running", "written-off");
    await keepContact(context, account.customerId, input);
    if (!promisedAmount && !dueOn) return { accountId };

    if (!promisedAmount || !dueOn)
      throw new Refusal(
        "half-a-promise",
        "A promise needs both an amount and a day.",
        dueOn ? "promisedAmount" : "promisedBy",
      );
    if (dueOn < today) throw new Refusal("day-ended", "That day has passed.", "promisedBy");
    const amountMinor = toMinor(promisedAmount, bank, { field: "promisedAmount" });
    const { lineId: afterLine } = await lastLineUpTo(db, accountId, "infinity");
    await db
      .insertInto("promises")
      .values({ bankId: bank.id, accountId, amountMinor, dueOn, afterLine })
      .execute();
    audit({ promised: toDecimal(amountMinor, bank.decimals), by: dueOn });
    return { accountId };
  },
});
