import { Refusal } from "~/access/problems";
import { deposit } from "~/accounts/money/deposit.server";
import { transfer } from "~/accounts/money/transfer.server";
import { withdraw } from "~/accounts/money/withdraw.server";
import type { Stage } from "./actor";
import { TRANSFER_REMARKS } from "./cast";
import type { DemoBank } from "./demo-bank";

const VISITS_A_DAY = 2;

/** A day's visits to a bank's counter. The same demo comes out every time, account numbers aside. */
export async function serveCounter(stage: Stage, bank: DemoBank, partner: DemoBank): Promise<void> {
  for (let visit = 0; visit < VISITS_A_DAY; visit++) {
    stage.pass(7);
    const account = stage.pick(bank.accounts);
    if (!account) return;
    const clerk = account.branchId === bank.branchIds[0] ? bank.teller : bank.owner;
    const payee = stage.pick(
      [...bank.accounts, ...partner.accounts].filter(({ kind }) => kind === "investment"),
    );
    const amount = `${20 + stage.roll(380)}.${stage.roll(4) * 25}`;
    const fields = { accountId: account.id, amount };
    const errand = stage.roll(10);

    try {
      if (account.kind === "loan" || errand < 5) await clerk.do(deposit, fields);
      else if (errand < 8) await clerk.do(withdraw, fields);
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
