import { type SelectQueryBuilder, sql } from "kysely";
import type { Review } from "~/access/model/review";
import type { Spending } from "~/ledger/available";
import { spendingColumns } from "~/ledger/spending.server";
import { inGroupsOfFour } from "~/values/account-number-format";
import type { Database } from "~db/connection";
import { prepared, type Slots } from "~db/prepared";
import type { DB } from "~db/tables";
import type { AccountStatus, Compounding, DayCount, PostingPeriod } from "~db/vocabulary";

/** What everyone who may view an account may know of it. */
export interface Account extends Spending {
  id: string;
  number: string;
  oldNumber: string | null;
  status: AccountStatus;
  requestedMinor: bigint | null;
  openedOn: string;
  openingRate: string;
  compounding: Compounding;
  posting: PostingPeriod;
  dayCount: DayCount;
  termMonths: number | null;
  maturesOn: string | null;
  releasedAt: Date | null;
  interestFrom: string;
  interestDueOn: string | null;
  branchId: string;
  branchName: string;
  customerId: string;
  holderName: string;
  accountTypeId: string;
  typeName: string;
  isShares: boolean;
  /** Others stand behind it besides its first holder. */
  isShared: boolean;
  lastPostedOn: string | null;
  feesThrough: string | null;
  /** It is to be renewed, and the day close has not done that yet. */
  renews: boolean;
}

export function selectAccounts(db: Database): SelectQueryBuilder<DB, "accounts", Account> {
  return db
    .selectFrom("accounts")
    .innerJoin("branches", "branches.id", "accounts.branchId")
    .innerJoin("customers", "customers.id", "accounts.customerId")
    .innerJoin("accountTypes", "accountTypes.id", "accounts.accountTypeId")
    .select([
      "accounts.id",
      "number",
      "oldNumber",
      "accounts.kind",
      "status",
      "balanceMinor",
      "requestedMinor",
      "openedOn",
      "branchId",
      "customerId",
    ])
    .select([
      "branches.name as branchName",
      "customers.name as holderName",
      "accountTypes.name as typeName",
    ])
    .select([
      "openingRate",
      "accounts.compounding",
      "accounts.posting",
      "accounts.dayCount",
      "accounts.termMonths",
      "maturesOn",
      "releasedAt",
      "interestFrom",
      "interestDueOn",
      "accountTypeId",
      "isShares",
      "isShared",
      "lastPostedOn",
      "feesThrough",
      sql<boolean>`at_maturity is not distinct from 'renew' and not maturity_noticed`.as("renews"),
    ])
    .select(spendingColumns);
}

const accountWith = prepared((db, { id }: Slots<{ id: string }>) =>
  selectAccounts(db).where("accounts.id", "=", id),
);

export async function findAccount(db: Database, id: string): Promise<Account> {
  const [account] = await accountWith(db, { id });
  if (!account) throw new Error("An account that was checked cannot be read.");
  return account;
}

export function describeAccount({
  typeName,
  number,
}: Pick<Account, "typeName" | "number">): string {
  return `${typeName} ${inGroupsOfFour(number)}`;
}

/** What a page about an account says at its top. */
export interface AccountHeading
  extends Pick<Account, "id" | "number" | "kind" | "status" | "holderName" | "typeName"> {
  description: string;
}

export function headingOf(account: Account): AccountHeading {
  const { id, number, kind, status, holderName, typeName } = account;
  return { id, number, kind, status, holderName, typeName, description: describeAccount(account) };
}

/** How a review names an account. */
export function factsOf(account: Account): Review["facts"] {
  return [
    ["Holder", account.holderName],
    ["Account", describeAccount(account)],
  ];
}
