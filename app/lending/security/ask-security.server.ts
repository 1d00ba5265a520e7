import { z } from "zod";
import { asWrittenBy } from "~/access/model/bank";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { payee, ref } from "~/access/references/declare";
import { type Account, factsOf, findAccount } from "~/accounts/accounts.server";
import { availableOn } from "~/ledger/available";
import { maskedName } from "~/payments/masked-name";
import { accountNumber } from "~/values/account-number";
import { inGroupsOfFour } from "~/values/account-number-format";
import { businessDate } from "~/values/business-date";
import { formatMinor, toDecimal } from "~/values/money";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { loanAt, tell } from "../loans.server";

const MOST_SECURITIES = 20;

/** An overdraft is no money of theirs, so it secures nothing. */
export function refuseIfShort(
  { bank, now }: BankContext,
  savings: Account,
  amountMinor: bigint,
): void {
  const freeMinor = availableOn({ ...savings, overdraftMinor: 0n }, businessDate(bank, now));
  if (freeMinor < amountMinor)
    throw new Refusal(
      "guarantor-short",
      `These savings cannot secure ${formatMinor(amountMinor, bank)}: only ${formatMinor(freeMinor > 0n ? freeMinor : 0n, bank)} of them is free.`,
      "amount",
    );
}

/** Nothing is held until their holder consents. The borrower's own savings are a pledge. */
export const askForSecurity = operation({
  name: "loan.ask-security",
  permission: "loan.secure",
  input: z.object({
    accountId: ref("account"),
    accountNumber: payee(accountNumber),
    amount: typedAmount,
  }),
  activity: "serve",
  idempotent: true,
  async run(context): Promise<{ securityId: string }> {
    const { db, input, bank, payee: target, audit, review } = context;
    const loan = await findAccount(db, input.accountId);
    await loanAt(context, loan, "applied", "offered", "accepted", "running");
    const refuse = (code: string, message: string): never => {
      throw new Refusal(code, message, "accountNumber");
    };
    const savings =
      target?.bankId === bank.id
        ? await findAccount(db, target.accountId)
        : refuse("no-such-account", "No account at this bank has this number.");
    if (savings.kind === "loan") refuse("not-for-kind", "Only savings can secure a loan.");
    const others = await db
      .selectFrom("securities")
      .select("accountId")
      .where("loanId", "=", loan.id)
      .where("status", "<>", "ended")
      .execute();
    if (others.some(({ accountId }) => accountId === savings.id))
      refuse(
        "already-asked",
        "These savings are already listed for this loan. Release them first.",
      );
    if (others.length >= MOST_SECURITIES)
      refuse("too-many-securities", `At most ${MOST_SECURITIES} accounts secure one loan.`);
    const { stage, principalMinor } = await db
      .selectFrom("loans")
      .select(["stage", "principalMinor"])
      .where("id", "=", loan.id)
      .executeTakeFirstOrThrow();
    if (stage === "running" && principalMinor === 0n)
      throw new Refusal("nothing-owed", "No principal is owed on this loan.");

    const amountMinor = toMinor(input.amount, bank);
    // Of a stranger's savings, only their holder learns whether they are enough.
    const isInReach = context.holdsOn(savings.id, "account.view");
    if (isInReach) refuseIfShort(context, savings, amountMinor);
    const isOwn = savings.customerId === loan.customerId;
    review({
      title: isOwn ? "Ask for this pledge?" : "Ask for this guarantee?",
      facts: [
        ...factsOf(loan),
        [
          isOwn ? "Pledged by" : "Guarantor",
          isInReach ? savings.holderName : maskedName(savings.holderName),
        ],
        ["Their savings", inGroupsOfFour(savings.number)],
      ],
      figure: ["To hold, once they consent", formatMinor(amountMinor, bank)],
      confirmLabel: "Ask for consent",
    });

    const { id } = await db
      .insertInto("securities")
      .values({
        ...{ bankId: bank.id, loanId: loan.id, accountId: savings.id, isOwn, amountMinor },
        coversMinor: stage === "running" ? principalMinor : null,
        status: "asked",
      })
      .returning("id")
      .executeTakeFirstOrThrow();
    await tell(context, savings, (ending) => ({
      subject: isOwn
        ? "Do you pledge your savings for your loan?"
        : "You are asked to guarantee a loan",
      what: `If you consent, ${formatMinor(amountMinor, asWrittenBy(bank))} in your account ending in ${ending} is held for ${isOwn ? "your loan" : `a loan to ${loan.holderName}`}, and can be taken if that is not repaid.`,
      link: ["/guarantees", "See the request"],
    }));
    audit({ savings: savings.number, amount: toDecimal(amountMinor, bank.decimals) });
    return { securityId: id };
  },
});
