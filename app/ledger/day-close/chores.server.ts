import { sql } from "kysely";
import type { JobContext } from "~/access/context.server";
import { aboutAccount, holdersAddress } from "~/accounts/mail-holder.server";
import { STATUSES } from "~/accounts/statuses";
import { emit } from "~/api/webhooks/events.server";
import { queueMails } from "~/mail/queue.server";
import { depositMatured } from "~emails/deposit-matured";
import type { AboutAccount, Letter } from "~emails/letter";
import { statusChanged } from "~emails/status-changed";
import { addDays } from "../calendar";
import { formatMinor } from "../money";
import type { Chore } from "./close-step.server";

interface Addressee {
  id: string;
  number: string;
  balanceMinor: bigint;
  email: string | null;
}

async function mailHolders(
  context: JobContext,
  accountIds: string[],
  write: (about: AboutAccount, account: Addressee) => Letter,
): Promise<void> {
  const { db, bank, site } = context;
  const accounts = await db
    .selectFrom("accounts")
    .select(["accounts.id", "number", "balanceMinor", holdersAddress.as("email")])
    .where("accounts.id", "in", accountIds)
    .execute();
  await queueMails(
    context,
    accounts.flatMap((account) =>
      account.email
        ? { recipient: account.email, letter: write(aboutAccount(bank, site, account), account) }
        : [],
    ),
  );
}

export const noticeMaturities: Chore = {
  name: "maturities",
  needed: (day) =>
    sql`matures_on <= ${addDays(day, 1)} and not maturity_noticed and status not in ('closed', 'pending-approval')`,
  async run(context, accountIds) {
    await context.db
      .updateTable("accounts")
      .set({ maturityNoticed: true })
      .where("id", "in", accountIds)
      .execute();
    await mailHolders(context, accountIds, (about, { balanceMinor }) =>
      depositMatured({ ...about, balance: formatMinor(balanceMinor, context.bank) }),
    );
  },
};

/** A loan that nobody repays is in arrears, and a fixed deposit is meant to lie still until maturity. */
export const markDormant: Chore = {
  name: "dormancy",
  needed: (day, afterDays) =>
    afterDays === null
      ? sql`false`
      : sql`status = 'active' and kind = 'investment' and greatest(last_active_on, matures_on) <= ${addDays(day, -afterDays)}`,
  async run(context, accountIds) {
    const { db, now, bank } = context;
    await db
      .updateTable("accounts")
      .set({ status: "dormant" })
      .where("id", "in", accountIds)
      .execute();
    const change = {
      bankId: bank.id,
      fromStatus: "active",
      toStatus: "dormant",
      reason: "No money has moved for the period that the bank has set.",
      changedAt: now,
    } as const;
    await db
      .insertInto("statusChanges")
      .values(accountIds.map((accountId) => ({ ...change, accountId })))
      .execute();
    await emit(
      context,
      "account.status-changed",
      accountIds.map((accountId) => ({ accountId, from: "active", to: "dormant" })),
    );
    await mailHolders(context, accountIds, (about) =>
      statusChanged({
        ...about,
        status: STATUSES.dormant.label,
        meaning: STATUSES.dormant.meaning,
      }),
    );
  },
};
