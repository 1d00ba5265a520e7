import type { BankContext, Offer } from "~/access/model/context";
import type { Permission } from "~/access/model/roles";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { findCustomer } from "~/customers/customers.server";
import { withLoanMarks } from "~/customers/loan-marks.server";
import { withBalances } from "~/ledger/available";
import { totalCharged } from "~/products/fees/fee";
import { businessDate } from "~/values/business-date";
import { period } from "~/values/day";
import { listQuery } from "~/values/list-query.server";
import { money } from "~/values/money";
import type { Database } from "~db/connection";
import type { AccountStatus, LoanStage } from "~db/vocabulary";
import type { Account } from "./accounts.server";
import { findAccount } from "./accounts.server";
import { owedFeesOf } from "./fees/charges.server";
import { balanceSeries, pageOfHistory } from "./history.server";
import { heldBy, peopleOf } from "./holders/holders.server";
import { loanViewOf } from "./loans/loan-view.server";
import { orLockedIn, whyLockedIn } from "./money/ready-account.server";
import { nomineesOf } from "./nominees/nominees.server";
import { maturityChoiceOf } from "./terms/choose-maturity.server";
import { savingsViewOf } from "./terms/savings-view.server";

const HISTORY_SHOWN = 20;

export const viewAccount = operation({
  name: "account.view",
  reads: true,
  input: period.safeExtend({ accountId: ref("account"), ...listQuery }),
  async run({ db, now, input, bank, offer, scope }) {
    const found = await findAccount(db, input.accountId);
    const { requestedMinor, ...account } = found;
    const today = businessDate(bank, now);
    const forStaff = offer("customer.view") !== null;

    const mark = (await withLoanMarks({ db, now }, [found]))[0]?.loan ?? null;
    const mayGuarantee = found.kind !== "loan" && offer("loan.guarantee") !== null;

    return {
      account: { ...withBalances(account, bank, today), loan: mark },
      payingIn:
        bank.features.includes("other-banks") && found.status !== "closed"
          ? await payingInAt(db, bank.id)
          : null,
      heldBy: await heldBy(db, found),
      securitiesAsked: mayGuarantee && (await isAskedToSecure(db, account.id)),
      owedFees: money(totalCharged(await owedFeesOf(db, account.id)), bank),
      maturityChoice: await maturityChoiceOf({ db, offer, scope }, found, today),
      bank: { name: bank.name, locale: bank.locale, timeZone: bank.timeZone },
      series: await balanceSeries(db, found, bank, today),
      savings: await savingsViewOf(db, found, bank, today),
      loan: await loanViewOf(db, found, bank, today),
      history: await pageOfHistory(db, input, bank),
      holder: forStaff ? await holderOf(db, account) : null,
      statusHistory: forStaff ? await statusHistoryOf(db, account.id) : null,
      nominees: offer("account.view-nominees") ? await nomineesOf(db, account.id) : null,
      offers: offersOn({ bank, now, offer }, found, mark?.stage),
    };
  },
});

type Action =
  | "deposit"
  | "withdraw"
  | "transfer"
  | "changeStatus"
  | "decide"
  | "payOut"
  | "repay"
  | "release"
  | "invite"
  | "documents"
  | "upload"
  | "changeNominees"
  | "pay"
  | "payments"
  | "holders"
  | "orders"
  | "alerts"
  | "stop"
  | "move"
  | "ownData";

function offersOn(
  context: Pick<BankContext, "bank" | "now" | "offer">,
  account: Account,
  stage: LoanStage | undefined,
): Record<Action, Offer> {
  const { offer } = context;
  const { kind, status } = account;
  const moneyOut = (permission: Permission): Offer =>
    kind === "loan" ? null : orLockedIn(context, account, offer(permission, "money-out"));
  const reachesOut = context.bank.features.includes("other-banks");
  const pending = status === "pending-approval";
  const freeze = offer("account.change-status", "freeze");
  const changeStatus = freeze?.barredBy ? offer("account.change-status", "change-status") : freeze;
  const decide = pending ? offer("application.decide", "change-status") : null;
  const takesMoney = !stage || stage === "running" || stage === "written-off";
  return {
    deposit: takesMoney ? offer("account.deposit", "money-in") : null,
    repay: stage && takesMoney ? offer("account.transfer", "money-in") : null,
    payOut: stage === "accepted" ? offer("loan.pay-out", "serve") : null,
    withdraw: moneyOut("account.withdraw"),
    transfer: moneyOut("account.transfer"),
    release: whyLockedIn(context, account) ? offer("account.release", "money-out") : null,
    changeStatus: decide ? null : changeStatus,
    decide,
    invite: offer("account.resend-invitation", "invite"),
    documents: offer("document.list"),
    upload: offer("document.upload", "upload-documents"),
    changeNominees: offer("nominee.add", "change-nominees"),
    pay: reachesOut ? moneyOut("account.pay") : null,
    payments: reachesOut ? offer("account.view") : null,
    holders: offer("holder.list"),
    orders: kind === "loan" ? null : offer("account.transfer"),
    alerts: offer("alert.set"),
    stop: kind === "loan" || status === "closed" ? null : offer("account.stop", "freeze"),
    move: status === "closed" ? null : offer("account.move"),
    ownData: offer("customer.export-own"),
  };
}

/** The bank's first account elsewhere, which is the one that it gives out. */
async function payingInAt(db: Database, bankId: string) {
  const first = await db
    .selectFrom("correspondents")
    .select(["name", "iban", "accountNumber", "bic", "bankCode"])
    .where("bankId", "=", bankId)
    .orderBy("createdAt")
    .executeTakeFirst();
  return first ?? null;
}

async function isAskedToSecure(db: Database, accountId: string): Promise<boolean> {
  const asked = await db
    .selectFrom("securities")
    .select("id")
    .where((eb) => eb.and({ accountId, status: "asked" }))
    .executeTakeFirst();
  return asked !== undefined;
}

async function holderOf(db: Database, account: { id: string; customerId: string }) {
  const { identityNumber, customerKind, dateOfBirth, email, phone, address } = await findCustomer(
    db,
    account.customerId,
  );
  const [first] = await peopleOf(db, account.id);
  return {
    ...{ identityNumber, customerKind, dateOfBirth, email, phone, address },
    online: first?.online ?? false,
    invitationId: first?.invitationId ?? null,
  };
}

export interface StatusChange {
  fromStatus: AccountStatus;
  toStatus: AccountStatus;
  reason: string;
  changedBy: string | null;
  changedAt: Date;
}

function statusHistoryOf(db: Database, accountId: string): Promise<StatusChange[]> {
  return db
    .selectFrom("statusChanges")
    .leftJoin("logins", "logins.id", "statusChanges.changedBy")
    .select(["fromStatus", "toStatus", "reason", "changedAt", "logins.name as changedBy"])
    .where("accountId", "=", accountId)
    .orderBy("statusChanges.id", "desc")
    .limit(HISTORY_SHOWN)
    .execute();
}
