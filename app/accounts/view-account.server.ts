import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references";
import { plainRate } from "~/input/rate";
import { money } from "~/ledger/money";
import type { Database } from "~db/connection";
import type { AccountStatus } from "~db/vocabulary";
import { findAccount } from "./accounts.server";
import { findCustomer } from "./customers/customers.server";

const HISTORY_SHOWN = 20;

export const viewAccount = operation({
  name: "account.view",
  reads: true,
  input: z.object({ accountId: ref("account") }),
  async run({ db, input, bank, offer }) {
    const { balanceMinor, rate, ...account } = await findAccount(db, input.accountId);
    const forStaff = offer("account.view-customer") !== null;
    const changeStatus = offer("account.change-status", "change-status");
    const freeze = offer("account.change-status", "freeze");

    return {
      account: { ...account, balance: money(balanceMinor, bank), rate: plainRate(rate) },
      bank: { name: bank.name, locale: bank.locale, timeZone: bank.timeZone },
      holder: forStaff ? await holderOf(db, account) : null,
      statusHistory: forStaff ? await statusHistoryOf(db, account.id) : null,
      nominees: offer("account.view-nominees") ? await nomineesOf(db, account.id) : null,
      offers: {
        changeStatus: freeze?.barredBy ? changeStatus : freeze,
        resendInvitation: offer("account.resend-invitation", "invite"),
      },
    };
  },
});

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
  const { identityNumber, email, phone, address, loginId } = await findCustomer(
    db,
    account.customerId,
  );
  const invitation = await db
    .selectFrom("invitations")
    .select("id")
    .where("accountId", "=", account.id)
    .where("role", "=", "holder")
    .executeTakeFirst();
  return {
    identityNumber,
    email,
    phone,
    address,
    online: loginId !== null,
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

export interface Nominee {
  id: string;
  email: string | null;
  accepted: boolean;
}

async function nomineesOf(db: Database, accountId: string): Promise<Nominee[]> {
  const accepted = await db
    .selectFrom("permits")
    .select(["id", "invitedAs as email"])
    .where("accountId", "=", accountId)
    .where("permission", "=", "nominee")
    .orderBy("grantedAt")
    .execute();
  const invited = await db
    .selectFrom("invitations")
    .select(["id", "email"])
    .where("accountId", "=", accountId)
    .where("role", "=", "nominee")
    .orderBy("sentAt")
    .execute();
  return [
    ...accepted.map((nominee) => ({ ...nominee, accepted: true })),
    ...invited.map((nominee) => ({ ...nominee, accepted: false })),
  ];
}
