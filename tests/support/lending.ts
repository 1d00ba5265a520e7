import { applyForAccount } from "~/accounts/applications/apply.server";
import { acceptOffer } from "~/lending/offers/answer-offer.server";
import { makeOffer } from "~/lending/offers/make-offer.server";
import { askForSecurity } from "~/lending/security/ask-security.server";
import { answerGuarantee } from "~/lending/security/guarantees.server";
import { viewLoan } from "~/lending/view-loan.server";
import { accountRow } from "./banks";
import { giveFee } from "./books";
import { bankOn, SHORT_LOAN } from "./interest";
import { query } from "./sql";

/** 3,000.00 on these terms has three instalments of 1,030.00, each with 30.00 of interest. */
export const FLAT_LOAN = { ...SHORT_LOAN, method: "flat" };
export const LATE_FEE = { "late-instalment": { percent: "1.5", toleranceDays: "5" } };

/** A bank on 15 January 2026 with a loan type, and a signed-in borrower who has savings. */
export async function lender({ type = SHORT_LOAN, fees = {}, saved = "500" } = {}) {
  const bank = await bankOn("2026-01-15");
  const accountTypeId = await bank.type(type);
  for (const [event, price] of Object.entries(fees))
    await giveFee(bank, accountTypeId, event, price);
  const { holder, accountId: savings } = await bank.customer({ amount: saved });
  const { owner, world } = bank;

  const scene = {
    ...{ bank, owner, world, holder, savings, accountTypeId },
    /** In one step, in cash. */
    lend: (amount = "1200", fields = {}) =>
      bank.open({ accountTypeId, amount, email: holder.email, ...fields }),

    async apply(amount = "1200", fields = {}) {
      const form = { bankId: bank.id, branchId: bank.mainBranch, accountTypeId, amount, ...fields };
      return (await holder.do(applyForAccount, form)).accountId;
    },

    /** Applied for, offered and accepted. */
    async agree(amount = "1200", fields = {}) {
      const accountId = await scene.apply(amount);
      await owner.do(makeOffer, { accountId, amount, ...fields });
      await holder.do(acceptOffer, { accountId });
      return accountId;
    },

    ask: async (accountId, savingsId, amount, by = owner) =>
      by.do(askForSecurity, {
        accountId,
        amount,
        accountNumber: (await accountRow(world, savingsId)).number,
      }),

    /** Asked for, and consented to at the counter. */
    async secure(accountId, savingsId, amount) {
      const security = await scene.ask(accountId, savingsId, amount);
      await owner.do(answerGuarantee, { ...security, decision: "consent" });
      return security;
    },

    standing: (accountId) => standingOf(bank, accountId),
  };
  return scene;
}

export async function standingOf({ owner }, accountId) {
  const { loan } = await owner.do(viewLoan, { accountId });
  if (!loan) return null;
  const { next, arrears, daysPastDue, principal, fees, payoff } = loan;
  return {
    next: next && `${next.dueOn} ${next.amount.amount}`,
    arrears: arrears?.amount ?? null,
    daysPastDue,
    principal: principal.amount,
    fees: fees?.amount ?? null,
    payoff: payoff.amount,
  };
}

/** The entries of one kind on an account, oldest first. */
export const entriesOn = (world, accountId, kind) =>
  query(
    world,
    `select entry_id from lines join entries on entries.id = entry_id
     where account_id = '${accountId}' and kind = '${kind}' order by lines.id`,
  );
