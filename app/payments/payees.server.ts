import { sql } from "kysely";
import { z } from "zod";
import { demand } from "~/access/checks/permits";
import type { BankContext } from "~/access/model/context";
import { inOwnBank } from "~/access/model/in-own-bank";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { type Account, findAccount, selectAccounts } from "~/accounts/accounts.server";
import { moneyFormOf } from "~/accounts/money/money-form.server";
import { accountNumber, withoutSeparators } from "~/values/account-number";
import { businessDate } from "~/values/business-date";
import { nameOf } from "~/values/text";

const MOST_SAVED = 100;
const MOST_RECENT = 5;
const LINES_SEARCHED = 300;

export const payeeName = nameOf(60, "Enter a name.").describe("For a holder's own list of payees.");

export interface Payee {
  name: string;
  number: string;
}

/** Only after a transfer has reached it, so that the list is no way to try numbers. */
export async function savePayee(context: BankContext, name: string, number: string): Promise<void> {
  const { db, bank, caller, offer } = context;
  demand(offer("payee.save"));
  await db
    .insertInto("savedPayees")
    .values({ bankId: bank.id, loginId: caller.id, name, number })
    .onConflict((conflict) =>
      conflict.columns(["loginId", "bankId", "number"]).doUpdateSet({ name }),
    )
    .execute();
  if ((await savedBy(context)).length > MOST_SAVED)
    throw new Refusal(
      "too-many-payees",
      `You can save ${MOST_SAVED} payees. Forget one first.`,
      "saveAs",
    );
}

function savedBy({ db, caller }: BankContext): Promise<Payee[]> {
  return db
    .selectFrom("savedPayees")
    .select(["name", "number"])
    .where("loginId", "=", caller.id)
    .orderBy("name")
    .execute();
}

/** The other accounts that a customer holds at this bank. For staff, those of the account's first holder. */
async function ownAccounts({ db, caller, scope }: BankContext, from: Account): Promise<Payee[]> {
  const accounts = await selectAccounts(db)
    .where(caller.bank ? sql<boolean>`customer_id = ${from.customerId}` : sql<boolean>`true`)
    .where(scope({ branch: "accounts.branchId", account: "accounts.id" }, "account.transfer"))
    .where("accounts.id", "<>", from.id)
    .where("status", "not in", ["closed", "pending-approval"])
    .orderBy("openedAt")
    .limit(MOST_SAVED)
    .execute();
  return accounts
    .filter(({ kind, balanceMinor }) => kind !== "loan" || balanceMinor < 0n)
    .map(({ typeName, holderName, customerId, number }) => ({
      name: customerId === from.customerId ? typeName : `${typeName}, ${holderName}`,
      number,
    }));
}

/** From the account's own lines, so they show no more than its statement does. */
async function recentPayees({ db }: BankContext, accountId: string): Promise<Payee[]> {
  const lines = await db
    .selectFrom("lines")
    .select("description")
    .where("accountId", "=", accountId)
    .orderBy("id", "desc")
    .limit(LINES_SEARCHED)
    .execute();
  return lines.flatMap(({ description }) => {
    const [, name, number] =
      /^Transfer to (.+) \((\d{4} \d{4} \d{4})\)$/.exec(description ?? "") ?? [];
    return name && number ? { name, number: withoutSeparators(number) } : [];
  });
}

const asked = z.object({
  accountId: ref("account"),
  to: accountNumber.optional().catch(undefined),
});

/** The form of a transfer or a standing order, with those whom it is likely to go to. */
export const viewTransferForm = operation({
  name: "account.transfer.form",
  permission: "account.transfer",
  reads: true,
  input: asked,
  run: inOwnBank(async (context, { accountId, to }: z.output<typeof asked>) => {
    const maySave = context.offer("payee.save") !== null;
    const own = await ownAccounts(context, await findAccount(context.db, accountId));
    const saved = maySave ? await savedBy(context) : [];
    const seen = new Set([...own, ...saved].map(({ number }) => number));
    const recent = (await recentPayees(context, accountId))
      .filter(({ number }) => !seen.has(number) && seen.add(number))
      .slice(0, MOST_RECENT);
    return {
      ...(await moneyFormOf(context, accountId, "account.transfer", "money-out")),
      payees: { own, saved, recent },
      chosen: [...own, ...saved, ...recent].find(({ number }) => number === to) ?? null,
      today: businessDate(context.bank, context.now),
      maySave,
    };
  }),
});

const forgetting = z.object({ accountId: ref("account"), number: accountNumber });

export const forgetPayee = operation({
  name: "payee.forget",
  permission: "payee.save",
  input: forgetting,
  activity: "view",
  run: inOwnBank(async ({ db, caller }, { number }: z.output<typeof forgetting>): Promise<void> => {
    await db
      .deleteFrom("savedPayees")
      .where((eb) => eb.and({ loginId: caller.id, number }))
      .execute();
  }),
});
