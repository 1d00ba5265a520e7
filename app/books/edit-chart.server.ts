import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { OutOfDate, Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { isEarnings, isPostedTo, titleOf } from "~/ledger/chart";
import { chartOf, findChartAccount, yearStartOf } from "~/ledger/chart.server";
import { balanceOf } from "~/ledger/totals.server";
import { businessDate } from "~/values/business-date";
import { checkbox, nameOf, version } from "~/values/text";
import { takeTurns } from "~db/locks";
import { chartCode } from "./chart-code";

const EDITS = { permission: "chart.edit" } as const;
const MOST_ACCOUNTS = 500;
const naming = { code: chartCode, name: nameOf(60, "Enter a name.") };

async function refuseIfTaken(
  { db, bank }: BankContext,
  code: string,
  ownId?: string,
): Promise<void> {
  await takeTurns(db, `chart of ${bank.id}`);
  const chart = await chartOf(db);
  const rival = chart.find((one) => one.code === code && one.id !== ownId);
  if (rival) throw new Refusal("name-taken", `${titleOf(rival)} already has this code.`, "code");
  if (!ownId && chart.length >= MOST_ACCOUNTS)
    throw new Refusal("chart-full", `A chart has at most ${MOST_ACCOUNTS} accounts.`);
}

export const addChartAccount = operation({
  ...EDITS,
  name: "chart.add",
  input: z.object({
    ...naming,
    class: z.enum(["asset", "liability", "equity", "income", "expense"], {
      error: "Choose a class.",
    }),
  }),
  async run(context): Promise<{ chartAccountId: string }> {
    const { db, input, bank, audit } = context;
    await refuseIfTaken(context, input.code);
    const { id } = await db
      .insertInto("chartAccounts")
      .values({ ...input, bankId: bank.id })
      .returning("id")
      .executeTakeFirstOrThrow();
    audit.created("chart-account", id);
    audit({ after: input });
    return { chartAccountId: id };
  },
});

export const editChartAccount = operation({
  name: "chart.edit",
  input: z.object({ chartAccountId: ref("chart-account"), ...naming, version }),
  async run(context): Promise<void> {
    const { db, input, audit } = context;
    const { chartAccountId: id, code, name } = input;
    const before = await findChartAccount(db, id);
    if (before.version !== input.version) throw new OutOfDate("This account");
    await refuseIfTaken(context, code, id);
    await db
      .updateTable("chartAccounts")
      .set({ code, name, version: before.version + 1 })
      .where("id", "=", id)
      .execute();
    audit({ before: titleOf(before), after: titleOf(input) });
  },
});

/** Journals share its row's lock, so none can land on it between the look at its balance and the commit. */
export const retireChartAccount = operation({
  ...EDITS,
  name: "chart.retire",
  input: z.object({ chartAccountId: ref("chart-account"), retired: checkbox }),
  async run({
    db,
    now,
    input: { chartAccountId: id, retired },
    bank,
    audit,
  }): Promise<{ retired: boolean }> {
    const account = await findChartAccount(db, id);
    if (retired) {
      const refuse = (why: string): never => {
        throw new Refusal("in-use", `${titleOf(account)} cannot be retired: ${why}.`);
      };
      const to = businessDate(bank, now);
      const from = isEarnings(account) ? await yearStartOf(db, to) : undefined;
      const key = await db
        .selectFrom("apiKeys")
        .select("name")
        .where("book", "=", account.book)
        .where("revokedAt", "is", null)
        .executeTakeFirst();
      if (isPostedTo(account.book)) refuse("the portal itself posts to it");
      if (key) refuse(`the key “${key.name}” is tied to it`);
      if ((await balanceOf(db, [account.book], { from, to })) !== 0n)
        refuse("its balance is not zero");
    }
    await db
      .updateTable("chartAccounts")
      .set({ retiredAt: retired ? now : null })
      .where("id", "=", id)
      .execute();
    audit({ retired });
    return { retired };
  },
});
