import { type RawBuilder, sql } from "kysely";
import { z } from "zod";
import type { JobContext } from "~/access/model/context";
import { rulesFor } from "~/access/model/suspension-rules";
import { bankJob } from "~/access/operation.server";
import { listed } from "~/access/references/declare";
import { aboutAccount } from "~/accounts/mail-holder.server";
import { queueMail, queueMails } from "~/outbox/mail/queue.server";
import { addDays, endOfPeriod, startOfMonth } from "~/values/calendar";
import { formatMonth } from "~/values/format-day";
import { formatMinor } from "~/values/money";
import type { AboutAccount, Letter } from "~emails/letter";
import { notice } from "~emails/notice";
import { MOST_LINES, mailStatement } from "../email-statement.server";
import { statementOf } from "../statement.server";

// A posting to an account waits while its alerts are being sent, so a step is short.
const ALERTS_A_STEP = 50;
const STATEMENTS_A_STEP = 2;

/** A month's statement is whole once its last day has been closed. */
export const STATEMENT_IS_DUE = sql<boolean>`statement_on <= (select closed_through from banks where id = alerts.bank_id)`;

/** Locked, and left to whichever node has them already. */
async function takeAlerts({ db, bank }: JobContext, wanted: RawBuilder<boolean>, most: number) {
  const alerts = await db
    .selectFrom("alerts")
    .innerJoin("accounts", "accounts.id", "alerts.accountId")
    .select([
      "alerts.id",
      "accountId",
      "number",
      "status",
      "moneyIn",
      "belowMinor",
      "seenLine",
      "statementOn",
    ])
    .select(
      sql<
        string | null
      >`(select c.email from permits p join customers c on c.login_id = p.login_id where p.id = alerts.id limit 1)`.as(
        "email",
      ),
    )
    .where(wanted)
    .limit(most)
    .forUpdate("alerts")
    .skipLocked()
    .execute();
  // A status that hides an account from its customers hides it from their mail too.
  const isSeen = ({ status }: (typeof alerts)[number]): boolean =>
    status === "active" ||
    rulesFor("account", status, bank.statusRules).some(
      ({ activity, role }) => activity === "view" && !role,
    );
  return alerts.map((alert) => ({ ...alert, email: isSeen(alert) ? alert.email : null }));
}

const letterAbout = ({ bankName, url }: AboutAccount, subject: string, what: string): Letter =>
  notice({
    from: bankName,
    subject,
    what: `${what} You asked to be told of this.`,
    link: { label: "See the account", url },
  });

interface News {
  last: bigint | null;
  credits: number;
  creditedMinor: string;
  description: string;
  hasFallen: boolean | null;
  balanceMinor: bigint;
}

/** Tells holders of the lines that they have not been told of. Returns whether more may wait. */
export const sendAlerts = bankJob({
  name: "alert.send",
  input: z.object({ bankId: listed("bank") }),
  async run(context): Promise<boolean> {
    const { db, bank, site, audit } = context;
    const alerts = await takeAlerts(context, sql`has_news`, ALERTS_A_STEP);
    const shown = (minor: bigint | string): string => formatMinor(BigInt(minor), bank);
    for (const { id, accountId, number, email, moneyIn, belowMinor, seenLine } of alerts) {
      const {
        rows: [news],
      } = await sql<News>`
        select max(id) as last, (count(*) filter (where amount_minor > 0))::int as credits,
          sum(amount_minor) filter (where amount_minor > 0) as credited_minor,
          max(description) filter (where amount_minor > 0) as description,
          bool_or(balance_minor < ${belowMinor} and balance_minor - amount_minor >= ${belowMinor}) as has_fallen,
          (array_agg(balance_minor order by id desc))[1] as balance_minor
        from lines where account_id = ${accountId} and id > ${seenLine}`.execute(db);
      await db
        .updateTable("alerts")
        .set({ hasNews: false, seenLine: news?.last ?? seenLine })
        .where("id", "=", id)
        .execute();
      if (!news || !email) continue;

      const about = aboutAccount(bank, site, { id: accountId, number });
      const letters: Letter[] = [];
      if (moneyIn && news.credits > 0)
        letters.push(
          letterAbout(
            about,
            `${shown(news.creditedMinor)} has come into your account ending in ${about.ending}`,
            news.credits === 1 ? `${news.description}.` : `It came in ${news.credits} payments.`,
          ),
        );
      if (belowMinor !== null && news.hasFallen)
        letters.push(
          letterAbout(
            about,
            `Your account ending in ${about.ending} has fallen below ${shown(belowMinor)}`,
            `Its balance is ${shown(news.balanceMinor)}.`,
          ),
        );
      await queueMails(
        context,
        letters.map((letter) => ({ recipient: email, letter })),
      );
    }
    audit({ alerts: alerts.length });
    return alerts.length === ALERTS_A_STEP;
  },
});

export const sendMonthlyStatements = bankJob({
  name: "alert.send-statements",
  input: z.object({ bankId: listed("bank") }),
  async run(context): Promise<boolean> {
    const { db, bank, site, audit } = context;
    const alerts = await takeAlerts(context, STATEMENT_IS_DUE, STATEMENTS_A_STEP);
    for (const { id, accountId, email, status, statementOn: to } of alerts) {
      if (!to) continue;
      const statement = await statementOf(
        context,
        { accountId, from: startOfMonth(to), to },
        MOST_LINES,
      );
      const isLast = status === "closed" && (statement.account.lastPostedOn ?? to) <= to;
      await db
        .updateTable("alerts")
        .set({ statementOn: isLast ? null : endOfPeriod(addDays(to, 1), 1) })
        .where("id", "=", id)
        .execute();
      if (!email) continue;
      if (!statement.next) {
        await mailStatement(context, email, statement);
        continue;
      }
      const about = aboutAccount(bank, site, statement.account);
      const url = `${about.url}/statement?from=${statement.from}&to=${to}`;
      await queueMail(
        context,
        email,
        letterAbout(
          { ...about, url },
          `Your statement for ${formatMonth(to, bank.locale)} is ready`,
          "It is too long for a mail, so download it.",
        ),
      );
    }
    audit({ statements: alerts.length });
    return alerts.length > 0;
  },
});
