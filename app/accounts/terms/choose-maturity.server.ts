import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { clearAmount, clearPayout } from "~/ledger/acting-alone.server";
import { clearMandate, signatureField } from "~/ledger/mandate.server";
import { endingOf } from "~/values/account-number-format";
import { businessDate } from "~/values/business-date";
import type { Choice } from "~/values/choice";
import type { AtMaturity } from "~db/vocabulary";
import {
  type Account,
  describeAccount,
  factsOf,
  findAccount,
  selectAccounts,
} from "../accounts.server";

type Asking = Pick<BankContext, "db" | "offer" | "scope">;

/** Only the holder's own plain savings, so that the choice is no way to pay anybody else. */
async function destinationsOf({ db, scope }: Asking, { customerId }: Account): Promise<Choice[]> {
  const accounts = await selectAccounts(db)
    .where((eb) =>
      eb.and({ customerId, "accounts.kind": "investment", isShares: false, status: "active" }),
    )
    .where("maturesOn", "is", null)
    .where(
      scope({ branch: "accounts.branchId", account: "accounts.id" }, "account.choose-maturity"),
    )
    .orderBy("number")
    .execute();
  return accounts.map((account) => ({ value: account.id, label: describeAccount(account) }));
}

const isToMature = ({ maturesOn, releasedAt }: Account, today: string): boolean =>
  maturesOn !== null && maturesOn > today && releasedAt === null;

export async function maturityChoiceOf(
  asking: Asking,
  account: Account,
  today: string,
): Promise<{ choice: AtMaturity; toAccountId: string | null; destinations: Choice[] } | null> {
  const { db, offer } = asking;
  if (!isToMature(account, today) || offer("account.choose-maturity")?.barredBy !== null)
    return null;
  const { atMaturity, maturityAccountId } = await db
    .selectFrom("accounts")
    .select(["atMaturity", "maturityAccountId"])
    .where("id", "=", account.id)
    .executeTakeFirstOrThrow();
  return {
    choice: atMaturity ?? "stay",
    toAccountId: maturityAccountId,
    destinations: await destinationsOf(asking, account),
  };
}

export const chooseMaturity = operation({
  name: "account.choose-maturity",
  input: z.object({
    accountId: ref("account"),
    choice: z.enum(["stay", "renew", "move"], { error: "Choose stay, renew or move." }),
    toAccountId: ref("account").optional(),
    ...signatureField,
  }),
  approvable: true,
  run: (context): Promise<{ accountId: string }> =>
    context.inBank(context.bank.id, async (here) => {
      const { db, now, bank, audit, review } = here;
      const { accountId, choice, toAccountId } = context.input;
      const account = await findAccount(db, accountId);
      if (!isToMature(account, businessDate(bank, now)))
        throw new Refusal(
          "not-to-mature",
          "This account is no fixed deposit that is still to mature.",
        );
      const destination =
        choice === "move"
          ? (await destinationsOf(here, account)).find(({ value }) => value === toAccountId)
          : null;
      if (destination === undefined)
        throw new Refusal(
          "no-destination",
          "Choose an active savings account of the same holder.",
          "toAccountId",
        );
      // Into an account that others can reach, it leaves its holder as a transfer would.
      const isLeaving = destination && (await findAccount(db, destination.value)).isShared;
      if (destination && ((isLeaving && here.caller.bank) || here.mandateOn(accountId) !== null)) {
        review({
          title: "Move this deposit when it matures?",
          facts: [
            ...factsOf(account),
            ["To", `${account.holderName}, account ending in ${endingOf(destination.label)}`],
          ],
          confirmLabel: "Save choice",
        });
        await clearMandate(here, accountId, account.balanceMinor, "later");
        if (isLeaving) {
          clearAmount(here, account.balanceMinor, "What it moves into a shared account is");
          await clearPayout(here, account.customerId, account.balanceMinor);
        }
      }

      await db
        .updateTable("accounts")
        .set({ atMaturity: choice, maturityAccountId: destination?.value ?? null })
        .where("id", "=", accountId)
        .execute();
      audit.created("account", accountId);
      audit({ choice, to: destination?.label });
      return { accountId };
    }),
});
