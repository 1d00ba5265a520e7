import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { beginUsing } from "~/banks/features.server";
import { refuseIfTillShort, VAULT, vaultWarnings } from "~/ledger/cash.server";
import { post } from "~/ledger/post.server";
import { formatMinor, magnitude, toDecimal } from "~/values/money";
import { checkbox } from "~/values/text";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { findTill, refuseIfClosed, refuseUnlessOwn, tillEntry } from "./tills.server";

export const setTills = operation({
  name: "branch.set-tills",
  permission: "branch.edit",
  input: z.object({ branchId: ref("branch"), on: checkbox }),
  async run(context): Promise<{ on: boolean }> {
    const {
      db,
      input: { branchId, on },
      audit,
    } = context;
    const open = await db
      .selectFrom("tills")
      .select("id")
      .where("branchId", "=", branchId)
      .where("closedAt", "is", null)
      .executeTakeFirst();
    if (open && !on)
      throw new Refusal(
        "tills-open",
        "A till is still open at this branch. Have it counted and closed first.",
      );
    await db.updateTable("branches").set({ hasTills: on }).where("id", "=", branchId).execute();
    if (on) await beginUsing(context, "tills");
    audit({ on });
    return { on };
  },
});

async function moveCash(
  context: BankContext,
  tillId: string,
  inMinor: bigint,
  [title, description, confirmLabel]: [string, string, string],
): Promise<{ tillId: string }> {
  const { db, bank, audit, review } = context;
  const till = await findTill(db, tillId);
  refuseUnlessOwn(context, till);
  refuseIfClosed(till);
  review({
    title,
    facts: [["Branch", till.branchName]],
    figure: [
      inMinor < 0n ? "Cash into the vault" : "Cash from the vault",
      formatMinor(magnitude(inMinor), bank),
    ],
    warnings: await vaultWarnings(context, till.branchId, -inMinor),
    confirmLabel,
  });
  refuseIfTillShort(till, inMinor);
  if (inMinor !== 0n) await post(context, tillEntry(till, VAULT.book, inMinor, description));
  audit({ amount: toDecimal(inMinor, bank.decimals) });
  return { tillId };
}

export const openTill = operation({
  name: "till.open",
  permission: "till.use",
  input: z.object({
    branchId: ref("branch", { missing: "Choose a branch." }),
    amount: typedAmount,
  }),
  idempotent: true,
  async run(context): Promise<{ tillId: string }> {
    const { db, now, input, bank, caller } = context;
    const { branchId } = input;
    const floatMinor = toMinor(input.amount, bank, { allowZero: true });
    const branch = await db
      .selectFrom("branches")
      .select(["name", "hasTills"])
      .where("id", "=", branchId)
      .executeTakeFirstOrThrow();
    if (!branch.hasTills)
      throw new Refusal("no-tills", `${branch.name} does not use tills.`, "branchId");
    const opened = await db
      .insertInto("tills")
      .values({ bankId: bank.id, branchId, tellerId: caller.id, openedAt: now })
      .onConflict((conflict) => conflict.doNothing())
      .returning("id")
      .executeTakeFirst();
    if (!opened) throw new Refusal("till-open", `Your till at ${branch.name} is already open.`);
    return moveCash(context, opened.id, floatMinor, ["Open your till?", "Float", "Open till"]);
  },
});

export const moveTillCash = operation({
  name: "till.move-cash",
  permission: "till.use",
  input: z.object({
    tillId: ref("till"),
    direction: z.enum(["top-up", "return"], { error: "Choose one." }),
    amount: typedAmount,
  }),
  idempotent: true,
  run(context): Promise<{ tillId: string }> {
    const { tillId, direction, amount } = context.input;
    const amountMinor = toMinor(amount, context.bank);
    return direction === "top-up"
      ? moveCash(context, tillId, amountMinor, [
          "Top up your till?",
          "Topped up from the vault",
          "Top up",
        ])
      : moveCash(context, tillId, -amountMinor, [
          "Return this cash?",
          "Returned to the vault",
          "Return cash",
        ]);
  },
});
