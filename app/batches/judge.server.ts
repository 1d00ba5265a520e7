import { mayView, permitFor } from "~/access/checks/permits";
import { OWN_CUSTOMER } from "~/access/checks/related";
import { obstacleTo } from "~/access/checks/suspension";
import { explainOtherParty } from "~/access/checks/suspension-words";
import type { JobContext, Learnt } from "~/access/model/context";
import type { Person } from "~/access/model/person";
import { Refusal } from "~/access/model/problems";
import { chainOfPayee } from "~/access/references/chains.server";
import { type ReadyAccount, refuseIfLockedIn } from "~/accounts/money/ready-account.server";
import { relatedStaffFinder } from "~/customers/related.server";
import type { RowProblem } from "~/imports/findings";
import { checkMovement } from "~/ledger/movement-rules";
import { type Charge, chargesOn, totalCharged } from "~/products/fees/fee";
import { businessDate } from "~/values/business-date";
import { pace } from "~/values/pace.server";
import type { BatchRow } from "./batch";
import { judgeOutside, type OutsidePayment, totalOf } from "./outside-rows.server";
import { type Payee, payeesOf } from "./payees.server";

const NO_SUCH_ACCOUNT = "No account at this bank has this number.";
const CANNOT_TAKE = "The receiving account cannot take this amount. Check it with the payee.";
const TOO_MANY_MISSES =
  "Too many of the numbers that you have tried this hour lead nowhere. Check them with the payees, and try again in an hour.";

export interface Payment extends BatchRow {
  payee: Payee;
  /** The sender may not see this account, and learns nothing of its holder. */
  isStranger: boolean;
  /** It reaches past a loan's balance, to accrued interest or to what was written off. */
  passesBalance: boolean;
  charges: Charge[];
}

export interface Judged {
  payments: Payment[];
  outside: OutsidePayment[];
  totalMinor: bigint;
  feesMinor: bigint;
  relatedStaff: string[];
  problems: RowProblem[];
  learnt: Learnt;
  /** Told only once the batch is confirmed, and last: a preview would tell what a loan owes, for free. */
  ofStrangers: RowProblem[];
}

interface Setting {
  /** The branch whose counter takes the cash. */
  cashAt?: string | undefined;
  isConfirmed?: boolean;
  approvedBy?: string | null;
}

const refusalIn = (check: () => void): string | null => {
  try {
    check();
    return null;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
};

/** Holds each row to what a single transfer, or with no `payer` a deposit, must pass. It changes nothing. */
export async function judgeBatch(
  context: JobContext,
  sender: Person,
  payer: ReadyAccount | null,
  rows: BatchRow[],
  { cashAt, isConfirmed, approvedBy }: Setting = {},
): Promise<Judged> {
  const { db, bank, now } = context;
  const today = businessDate(bank, now);
  const within = rows.filter(({ party }) => !party);
  const [payees, staffRelatedTo] = [await payeesOf(context, within), await relatedStaffFinder(db)];
  const [payments, problems, ofStrangers]: [Payment[], RowProblem[], RowProblem[]] = [[], [], []];
  const [missed, related] = [new Set<string>(), new Set<string>()];
  const misses: RowProblem[] = [];
  const balances = new Map<Payee, bigint>();

  for (const row of within) {
    await pace();
    const fault = (message: string, column = "Account number"): RowProblem => ({
      row: row.row,
      column,
      message,
    });
    const payee = payees.get(row.number);
    const chain = payee && chainOfPayee({ ...payee, accountId: payee.id, bank, ties: null });
    const isStranger = !chain || !mayView(sender, chain);
    if (!chain || (isStranger && obstacleTo("money-in", sender, chain))) {
      missed.add(row.number);
      misses.push(fault(chain ? explainOtherParty(chain.links) : NO_SUCH_ACCOUNT));
      continue;
    }
    const staff = staffRelatedTo(payee.customerId, payee.email, payee.ties);
    for (const id of staff) related.add(id);
    const barrier =
      (payee.id === payer?.id && "This is the account that the money would come from.") ||
      (staff.includes(sender.id) && OWN_CUSTOMER) ||
      (!payer &&
        !permitFor(sender, "account.deposit", chain) &&
        "You may not take deposits into this account.") ||
      (approvedBy &&
        staff.includes(approvedBy) &&
        "This customer is related to whoever approved the batch.") ||
      (cashAt &&
        cashAt !== payee.branchId &&
        "Cash is taken at an account's own branch, and this one is at another.") ||
      obstacleTo("money-in", sender, chain);
    if (barrier) {
      problems.push(fault(barrier));
      continue;
    }

    const { amountMinor } = row;
    const before = balances.get(payee) ?? payee.balanceMinor;
    const account = {
      kind: payee.kind,
      balanceMinor: before - payee.beyondMinor,
      overdraftMinor: 0n,
      minimumMinor: 0n,
      holds: [],
    };
    const refusal = refusalIn(() => checkMovement({ account, today, amountMinor }, bank));
    if (!refusal) balances.set(payee, before + amountMinor);
    else if (isStranger) ofStrangers.push(fault(CANNOT_TAKE, "Amount"));
    else problems.push(fault(refusal, "Amount"));
    const isFree = !payer || payer.customerId === payee.customerId;
    payments.push({
      ...row,
      payee,
      isStranger,
      passesBalance: payee.kind === "loan" && before + amountMinor > 0n,
      charges: isFree ? [] : chargesOn(payer.fees, "transfer", amountMinor),
    });
  }

  const { outside, problems: ofOutside } = await judgeOutside(context, sender, payer, rows);
  const totalMinor = totalOf(rows);
  const feesMinor = totalCharged([...payments, ...outside].flatMap(({ charges }) => charges));
  const learnt = { misses: seesWholeBank(sender) ? 0 : missed.size, refusing: [] };
  const judged = {
    payments,
    outside,
    totalMinor,
    feesMinor,
    relatedStaff: [...related],
    learnt,
    ofStrangers,
  };

  // Guessing shows as misses. Once they are used up, nothing is said of any stranger's number.
  if (learnt.misses > 0 || (!isConfirmed && payments.some(({ isStranger }) => isStranger))) {
    const left = await context.payeesOf(sender).missesLeft();
    if (left < Math.max(1, learnt.misses))
      return {
        ...judged,
        payments: [],
        feesMinor: 0n,
        problems: [{ row: null, column: null, message: TOO_MANY_MISSES }],
      };
  }
  const shortfall = refusalIn(() => {
    if (!payer) return;
    refuseIfLockedIn(context, payer);
    checkMovement({ account: payer, today, amountMinor: -totalMinor, feesMinor }, bank);
  });
  const ofPayer = shortfall ? [{ row: null, column: null, message: shortfall }] : [];
  return { ...judged, problems: [...ofPayer, ...problems, ...ofOutside, ...misses] };
}

const seesWholeBank = ({ permits, bank }: Person): boolean =>
  permits.some(({ entityId, implied }) => entityId === bank?.id && implied.has("account.view"));

/** The last check. A refusal counts against every stranger's loan in the batch, or another row could make a try free. */
export async function askStrangers(
  context: JobContext,
  sender: Person,
  judged: Judged,
): Promise<Judged> {
  const loans = judged.payments.filter(
    ({ isStranger, payee }) => isStranger && payee.kind === "loan",
  );
  const refusing = [...new Set(loans.map(({ number }) => number))];
  const barred = new Set(
    refusing.length > 0 ? await context.payeesOf(sender).barredAmong(refusing) : [],
  );
  if (barred.size > 0) {
    const message =
      "This account has twice been in a refused payment of yours. Try again tomorrow.";
    const rows = loans.filter(({ number }) => barred.has(number));
    return {
      ...judged,
      problems: rows.map(({ row }) => ({ row, column: "Account number", message })),
    };
  }
  if (judged.ofStrangers.length === 0) return judged;
  return { ...judged, problems: judged.ofStrangers, learnt: { misses: 0, refusing } };
}
