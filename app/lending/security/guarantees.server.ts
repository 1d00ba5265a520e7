import { z } from "zod";
import { demand } from "~/access/checks/permits";
import { asWrittenBy } from "~/access/model/bank";
import { inOwnBank } from "~/access/model/in-own-bank";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { factsOf, findAccount, headingOf } from "~/accounts/accounts.server";
import { debtsOf, fitHolds } from "~/accounts/loans/follow-loans.server";
import { findLoan } from "~/accounts/loans/terms.server";
import { readyAccount } from "~/accounts/money/ready-account.server";
import { findCustomer } from "~/customers/customers.server";
import { withLoanMarks } from "~/customers/loan-marks.server";
import { refuseIfRelatedHolder } from "~/customers/related.server";
import { principalOf } from "~/interest/loans/schedule";
import { clearMandate, signatureField } from "~/ledger/mandate.server";
import { formatMinor, money, toDecimal } from "~/values/money";
import { tell } from "../loans.server";
import { refuseIfShort } from "./ask-security.server";
import { findSecurity, selectSecurities } from "./securities.server";

const whose = z.object({ accountId: ref("account") });

/** The loans that some savings secure, or have been asked to. A guarantor may know if one is late. */
export const listGuarantees = operation({
  name: "loan.list-guarantees",
  permission: "loan.guarantee",
  reads: true,
  input: whose,
  run: inOwnBank(async (context, { accountId }: z.output<typeof whose>) => {
    const { db, bank, offer } = context;
    const securities = await selectSecurities(db)
      .where("accountId", "=", accountId)
      .limit(100)
      .execute();
    const loans = await withLoanMarks(
      context,
      securities.map(({ loanId }) => ({ id: loanId, kind: "loan" as const })),
    );
    return {
      account: headingOf(await findAccount(db, accountId)),
      guarantees: securities.map(
        ({ id, isOwn, borrower, status, amountMinor, heldMinor }, index) => ({
          ...{ id, isOwn, borrower, status },
          amount: money(amountMinor, bank),
          held: money(heldMinor, bank),
          loan: status === "given" || status === "asked" ? (loans[index]?.loan ?? null) : null,
        }),
      ),
      offer: offer("loan.guarantee", "serve"),
    };
  }),
});

const answer = z.object({
  securityId: ref("guarantee"),
  decision: z.enum(["consent", "refuse"], { error: "Choose to consent or refuse." }),
  ...signatureField,
});

/** By the savings' holder, or by staff to whom they have said so at the counter. */
export const answerGuarantee = operation({
  name: "loan.guarantee",
  input: answer,
  activity: "serve",
  idempotent: true,
  run: inOwnBank(async (context, { securityId, decision }: z.output<typeof answer>) => {
    const { db, now, bank, caller, audit, review } = context;
    const consents = decision === "consent";
    // The loan is not locked, so this row decides between an answer and the loan's end.
    const answered = await db
      .updateTable("securities")
      .set({ status: consents ? "given" : "refused" })
      .where((eb) => eb.and({ id: securityId, status: "asked" }))
      .returning("id")
      .executeTakeFirst();
    if (!answered)
      throw new Refusal("already-answered", "This request no longer waits for an answer.");
    const { accountId, loanId, amountMinor, isOwn, borrower } = await findSecurity(db, securityId);
    const [savings, loan] = [await readyAccount(context, accountId), await findAccount(db, loanId)];
    const atCounter = caller.bank !== null;
    if (atCounter) await refuseIfRelatedHolder(context, await findCustomer(db, loan.customerId));
    audit.created("account", accountId);
    audit({
      loan: loan.number,
      amount: toDecimal(amountMinor, bank.decimals),
      decision,
      atCounter,
    });
    if (!consents) return { accountId, consents };

    demand(context.offer("loan.guarantee", "money-out"));
    refuseIfShort(context, savings, amountMinor);
    const debts = await debtsOf(context, [loanId]);
    const debt = debts[0]?.debt;
    if (debt?.principalMinor === 0n)
      throw new Refusal("nothing-owed", "This loan has ended, so it needs no security.");
    const { terms } = await findLoan(db, loan);
    const [lentMinor, instalments, frequency] = debt
      ? [principalOf(debt.schedule.rows), debt.schedule.rows.length, debt.schedule.frequency]
      : [BigInt(terms.amountMinor), terms.instalments, terms.frequency];
    review({
      title: atCounter
        ? "Has the holder consented to this?"
        : "Secure this loan with your savings?",
      facts: [
        ...factsOf(savings),
        ["Borrower", borrower],
        ["Loan", `${formatMinor(lentMinor, bank)}, in ${instalments} ${frequency} instalments`],
      ],
      figure: ["Amount to hold", formatMinor(amountMinor, bank)],
      warnings: [
        "The hold falls as the loan is repaid. If it is not repaid, the bank can take what is held.",
      ],
      confirmLabel: "Give consent",
    });
    await clearMandate(context, accountId, amountMinor);
    await db
      .insertInto("holds")
      .values({
        ...{ bankId: bank.id, accountId, amountMinor, securityId, placedAt: now },
        reason: isOwn ? "Pledged for their own loan" : "Guarantee of a loan",
        placedBy: caller.id,
      })
      .execute();
    await fitHolds(context, debts);
    await tell(context, savings, (ending) => ({
      subject: "Your savings now secure a loan",
      what: `${formatMinor(amountMinor, asWrittenBy(bank))} in your account ending in ${ending} is held for ${isOwn ? "your loan" : `a loan to ${borrower}`}. If you did not consent to this, tell your branch at once.`,
      link: ["/guarantees", "See what it secures"],
    }));
    return { accountId, consents };
  }),
});
