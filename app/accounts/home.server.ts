import { type RawBuilder, sql } from "kysely";
import type { ListContext } from "~/access/model/context";
import type { Permission } from "~/access/model/roles";
import { loansOf } from "~/interest/interest-basis.server";
import { loanStanding } from "~/interest/loans/loan-standing";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { type Denomination, type Money, money } from "~/values/money";
import type { AccountKind, AccountStatus } from "~db/vocabulary";

const MOST_DUE = 5;
const MOST_RECENT = 8;
const MOST_TO_SIGN = 25;
const MATURITY_DAYS = 60;

interface Shown {
  id: string;
  bankId: string;
  kind: AccountKind;
  status: AccountStatus;
  typeName: string;
  maturesOn: string | null;
  balance: Money;
}

interface Due {
  to: string;
  what: string;
  on: string;
  amount: Money;
  isLate: boolean;
}

/** What a customer's first page says besides their balances, for each bank among the accounts that it lists. */
export async function homeOf(context: ListContext, accounts: Shown[]) {
  const banks = await context.db
    .selectFrom("banks")
    .select(["id", "name", "currency", "decimals", "locale", "timeZone", "earliestDate"])
    .select(sql<boolean>`logo is not null`.as("hasLogo"))
    .where(sql<boolean>`id = any (${accounts.map(({ bankId }) => bankId)}::uuid[])`)
    .orderBy("name")
    .execute();
  const home = [];
  for (const bank of banks) {
    const own = accounts.filter(({ bankId }) => bankId === bank.id);
    home.push({
      id: bank.id,
      name: bank.name,
      logo: bank.hasLogo ? `/accounts/${own[0]?.id}/logo` : null,
      toSign: await waitingSignatures(context, own, bank),
      due: await dueNext(context, own, businessDate(bank, context.now), bank),
      recent: await recentLines(context, own, bank),
    });
  }
  return home;
}

function heldWith(
  { caller }: ListContext,
  permission: Permission,
  accounts: Shown[],
): RawBuilder<boolean> {
  const held = accounts.filter(({ id }) =>
    caller.permits.some(({ entityId, implied }) => entityId === id && implied.has(permission)),
  );
  return sql`account_id = any (${held.map(({ id }) => id)}::uuid[])`;
}

async function waitingSignatures(context: ListContext, accounts: Shown[], bank: Denomination) {
  const waiting = await context.db
    .selectFrom("signatureRequests")
    .select(["id", "amountMinor", "requestedBy", sql<string>`review ->> 'title'`.as("title")])
    .where(heldWith(context, "signature.give", accounts))
    .where("status", "=", "waiting")
    .orderBy("requestedAt")
    .limit(MOST_TO_SIGN)
    .execute();
  return waiting.map(({ id, title, amountMinor, requestedBy }) => ({
    id,
    title,
    amount: money(amountMinor, bank),
    isOwn: requestedBy === context.caller.id,
  }));
}

async function dueNext(
  context: ListContext,
  accounts: Shown[],
  today: string,
  bank: Denomination,
): Promise<Due[]> {
  const { db } = context;
  const open = accounts.filter(({ status }) => status !== "closed");
  const due: Due[] = [];
  for (const loan of await loansOf(
    db,
    open.filter(({ kind }) => kind === "loan").map(({ id }) => id),
  )) {
    const { debt, dueMinor, arrearsMinor, daysPastDue, next } = loanStanding(loan, today);
    const item = {
      to: `/accounts/${loan.id}`,
      what: open.find(({ id }) => id === loan.id)?.typeName ?? "",
    };
    if (debt.writeOff) continue;
    if (dueMinor > 0n)
      due.push({
        ...item,
        on: addDays(today, -daysPastDue),
        amount: money(dueMinor, bank),
        isLate: arrearsMinor > 0n,
      });
    else if (next)
      due.push({ ...item, on: next.dueOn, amount: money(next.amountMinor, bank), isLate: false });
  }
  for (const { id, typeName, maturesOn: on, balance } of open)
    if (on && on >= today && on <= addDays(today, MATURITY_DAYS))
      due.push({
        to: `/accounts/${id}`,
        what: `${typeName} matures`,
        on,
        amount: balance,
        isLate: false,
      });

  const orders = await db
    .selectFrom("standingOrders")
    .select(["accountId", "payee", "amountMinor", "dueOn", "tries"])
    .where(heldWith(context, "account.transfer", open))
    .where("status", "=", "running")
    .orderBy("dueOn")
    .limit(MOST_DUE)
    .execute();
  for (const { accountId, payee, amountMinor, dueOn: on, tries } of orders)
    due.push({
      to: `/accounts/${accountId}/standing-orders`,
      what: `To ${payee}`,
      on,
      amount: money(amountMinor, bank),
      isLate: tries > 0,
    });
  return due.sort((one, other) => one.on.localeCompare(other.on)).slice(0, MOST_DUE);
}

async function recentLines({ db }: ListContext, accounts: Shown[], bank: Denomination) {
  const { rows } = await sql<
    Record<"id" | "accountId" | "entryId" | "date" | "description", string> & {
      amountMinor: bigint;
    }
  >`
    select last.id::text, account_id, entry_id, business_date as date, description, amount_minor
    from unnest(${accounts.map(({ id }) => id)}::uuid[]) as own (id),
      lateral (select * from lines where account_id = own.id order by lines.id desc limit ${MOST_RECENT}) as last
    order by business_date desc, last.id desc limit ${MOST_RECENT}`.execute(db);
  return rows.map(({ amountMinor, ...line }) => ({
    ...line,
    amount: money(amountMinor, bank),
    typeName: accounts.find(({ id }) => id === line.accountId)?.typeName ?? "",
  }));
}
