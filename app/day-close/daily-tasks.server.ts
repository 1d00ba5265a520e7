import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import type { JobContext } from "~/access/model/context";
import { aboutAccount, holdersAddress } from "~/accounts/mail-holder.server";
import { bookInterestDue } from "~/interest/book-interest.server";
import { queueMails } from "~/outbox/mail/queue.server";
import { emit } from "~/outbox/webhooks/events.server";
import { STATUSES } from "~/values/account-statuses";
import { addDays } from "~/values/calendar";
import { formatMinor } from "~/values/money";
import { depositMatured } from "~emails/deposit-matured";
import type { AboutAccount, Letter } from "~emails/letter";
import { statusChanged } from "~emails/status-changed";

/** One kind of work on the accounts that need it when a day ends. */
export interface DailyTask {
  name: string;
  /** Which accounts still need it, once `day` has ended. Doing it makes this false. */
  needed(day: string, dormantAfterDays: number | null): RawBuilder<boolean>;
  run(context: JobContext, accountIds: string[], day: string): Promise<unknown>;
}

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

const noticeMaturities: DailyTask = {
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
const markDormant: DailyTask = {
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

const bookInterest: DailyTask = {
  name: "interest",
  needed: (day) => sql`interest_due_on <= ${addDays(day, 1)}`,
  run: (context, accountIds, day) => bookInterestDue(context, accountIds, addDays(day, 1)),
};

export const DAILY_TASKS = [bookInterest, noticeMaturities, markDormant];
