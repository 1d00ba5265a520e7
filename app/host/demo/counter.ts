import { Refusal } from "~/access/model/problems";
import { viewAccount } from "~/accounts/view-account.server";
import { deposit } from "~/counter/deposit.server";
import { withdraw } from "~/counter/withdraw.server";
import { transfer } from "~/payments/transfer.server";
import type { Stage } from "./actor";
import { TRANSFER_REMARKS } from "./cast";
import type { DemoAccount, DemoBank } from "./demo-bank";

const VISITS_A_DAY = 1;

const isSavings = ({ kind, maturesOn }: DemoAccount): boolean =>
  kind === "investment" && !maturesOn;

/** A day's visits to a bank's counter. The same demo comes out every time, account numbers aside. */
export async function serveCounter(stage: Stage, bank: DemoBank, partner: DemoBank): Promise<void> {
  for (let visit = 0; visit < VISITS_A_DAY; visit++) {
    stage.pass(7);
    const account = stage.pick(bank.accounts.filter(isSavings));
    if (!account) return;
    const clerk = account.branchId === bank.branchIds[0] ? bank.teller : bank.owner;
    const payee = stage.pick([...bank.accounts, ...partner.accounts].filter(isSavings));
    const amount = `${20 + stage.roll(380)}.${stage.roll(4) * 25}`;
    const fields = { accountId: account.id, amount };
    const roll = stage.roll(10);

    try {
      if (roll < 5) await clerk.do(deposit, fields);
      else if (roll < 8) await clerk.do(withdraw, fields);
      else
        await clerk.do(transfer, {
          ...fields,
          toAccountNumber: payee?.number,
          remarks: stage.pick(TRANSFER_REMARKS),
        });
    } catch (error) {
      // As at any counter, now and then there is too little money for what is asked.
      if (!(error instanceof Refusal)) throw error;
    }
  }
}

/** Most borrowers pay what is due each month. Every third falls behind. */
export async function collectInstalments(
  { owner, accounts }: DemoBank,
  today: string,
): Promise<void> {
  const payers = accounts
    .filter(({ kind }) => kind === "loan")
    .filter((_, index) => index % 3 !== 1);
  for (const { id: accountId } of payers.filter(
    ({ openedOn }) => openedOn < today && openedOn.slice(8) === today.slice(8),
  )) {
    const { loan } = await owner.do(viewAccount, { accountId });
    if (loan?.next)
      await owner.do(deposit, {
        accountId,
        amount: loan.next.amount.amount,
        remarks: "Instalment",
      });
  }
}
