import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { mention, ref } from "~/access/references/declare";
import { tellOwners } from "~/banks/owners.server";
import { isStarred, titleOf } from "~/ledger/chart";
import { chartOf, findChartAccount } from "~/ledger/chart.server";
import type { Choice } from "~/values/choice";
import type { Database } from "~db/connection";

export async function tieOf(
  db: Database,
  keyId: string,
): Promise<{ chosen: string | undefined; choices: Choice[] }> {
  const { book } = await db
    .selectFrom("apiKeys")
    .select("book")
    .where("id", "=", keyId)
    .executeTakeFirstOrThrow();
  const open = (await chartOf(db)).filter(
    (one) => !isStarred(one.book) && !one.retiredAt && one.book !== "settlement",
  );
  return {
    chosen: open.find((one) => one.book === (book ?? "cash"))?.id,
    choices: open.map((one) => ({ value: one.id, label: titleOf(one) })),
  };
}

/** From now on, what the key takes in or pays out goes to that account, and not to the vault. */
export const tieKey = operation({
  name: "key.tie",
  permission: "key.manage",
  input: z.object({ keyId: ref("key"), chartAccountId: mention("chart-account") }),
  async run(context): Promise<void> {
    const { db, input, bank, caller, audit } = context;
    const account = await findChartAccount(db, input.chartAccountId);
    if (!(await tieOf(db, input.keyId)).choices.some(({ value }) => value === account.id))
      throw new Refusal(
        "not-for-key",
        `A key cannot be tied to ${titleOf(account)}.`,
        "chartAccountId",
      );
    const { name } = await db
      .updateTable("apiKeys")
      .set({ book: account.book })
      .where("id", "=", input.keyId)
      .returning("name")
      .executeTakeFirstOrThrow();
    await tellOwners(context, bank.id, {
      from: bank.name,
      subject: "A key's money goes to another account",
      what: `${caller.name} has tied “${name}” to ${titleOf(account)}.`,
    });
    audit({ account: titleOf(account) });
  },
});
