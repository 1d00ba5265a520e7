import type { BankContext, Offer } from "~/access/model/context";
import type { Permission } from "~/access/model/roles";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { findCustomer } from "~/customers/customers.server";
import { withBalances } from "~/ledger/available";
import { totalCharged } from "~/products/fees/fee";
import { businessDate } from "~/values/business-date";
import { period } from "~/values/day";
import { listQuery } from "~/values/list-query.server";
import { money } from "~/values/money";
import type { Database } from "~db/connection";
import type { AccountStatus } from "~db/vocabulary";
import type { Account } from "./accounts.server";
import { findAccount } from "./accounts.server";
import { owedFeesOf } from "./fees/charges.server";
import { balanceSeries, pageOfHistory } from "./history.server";
import { orLockedIn, whyLockedIn } from "./money/ready-account.server";
import { nomineesOf } from "./nominees/nominees.server";
import { maturityChoiceOf } from "./terms/choose-maturity.server";
import { interestViewOf } from "./terms/interest-view.server";

const HISTORY_SHOWN = 20;

export const viewAccount = operation({
  name: "account.view",
  reads: true,
  input: period.safeExtend({ accountId: ref("account"), ...listQuery }),
  async run({ db, now, input, bank, offer }) {
    const found = await findAccount(db, input.accountId);
    const { requestedMinor, ...account } = found;
    const today = businessDate(bank, now);
    const forStaff = offer("customer.view") !== null;

    return {
      account: withBalances(account, bank, today),
      owedFees: money(totalCharged(await owedFeesOf(db, account.id)), bank),
      maturityChoice: await maturityChoiceOf({ db, offer }, found, today),
      bank: { name: bank.name, locale: bank.locale, timeZone: bank.timeZone },
      series: await balanceSeries(db, found, bank, today),
      ...(await interestViewOf(db, found, bank, today)),
      history: await pageOfHistory(db, input, bank),
      holder: forStaff ? await holderOf(db, account) : null,
      statusHistory: forStaff ? await statusHistoryOf(db, account.id) : null,
      nominees: offer("account.view-nominees") ? await nomineesOf(db, account.id) : null,
      offers: offersOn({ bank, now, offer }, found),
    };
  },
});

type Action =
  | "deposit"
  | "withdraw"
  | "transfer"
  | "changeStatus"
  | "decide"
  | "release"
  | "invite"
  | "documents"
  | "upload"
  | "changeNominees";

function offersOn(
  context: Pick<BankContext, "bank" | "now" | "offer">,
  account: Account,
): Record<Action, Offer> {
  const { offer } = context;
  const { kind, status } = account;
  const moneyOut = (permission: Permission): Offer =>
    kind === "loan" ? null : orLockedIn(context, account, offer(permission, "money-out"));
  const pending = status === "pending-approval";
  const freeze = offer("account.change-status", "freeze");
  const changeStatus = freeze?.barredBy ? offer("account.change-status", "change-status") : freeze;
  const decide = pending ? offer("application.decide", "change-status") : null;
  return {
    deposit: offer("account.deposit", "money-in"),
    withdraw: moneyOut("account.withdraw"),
    transfer: moneyOut("account.transfer"),
    release: whyLockedIn(context, account) ? offer("account.release", "money-out") : null,
    changeStatus: decide ? null : changeStatus,
    decide,
    invite: offer("account.resend-invitation", "invite"),
    documents: offer("document.list"),
    upload: offer("document.upload", "upload-documents"),
    changeNominees: offer("nominee.add", "change-nominees"),
  };
}

export interface HolderDetails {
  identityNumber: string;
  email: string | null;
  phone: string | null;
  address: string | null;
  online: boolean;
  invitationId: string | null;
}

async function holderOf(
  db: Database,
  account: { id: string; customerId: string },
): Promise<HolderDetails> {
  const { identityNumber, email, phone, address } = await findCustomer(db, account.customerId);
  const invitation = await db
    .selectFrom("invitations")
    .select("id")
    .where("accountId", "=", account.id)
    .where("role", "=", "holder")
    .executeTakeFirst();
  const permit = await db
    .selectFrom("permits")
    .select("id")
    .where("accountId", "=", account.id)
    .where("permission", "=", "holder")
    .executeTakeFirst();
  return {
    identityNumber,
    email,
    phone,
    address,
    online: permit !== undefined,
    invitationId: invitation?.id ?? null,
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
