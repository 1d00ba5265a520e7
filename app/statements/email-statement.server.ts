import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import type { Limit } from "~/access/caller/rate-limit.server";
import { spend } from "~/access/caller/rate-limit.server";
import type { JobContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { headingOf } from "~/accounts/accounts.server";
import { queueMail } from "~/outbox/mail/queue.server";
import { endingOf } from "~/values/account-number-format";
import { businessDate } from "~/values/business-date";
import { money } from "~/values/money";
import { statementAttached } from "~emails/statement-attached";
import { type Statement, statementFields, statementOf } from "./statement.server";
import { statementPdf } from "./statement-pdf.server";

// The PDF is made while the account is locked, and has to fit in a mailbox.
export const MOST_LINES = 1000;
const STATEMENT_MAILS: Limit = {
  name: "statement-mails",
  allowed: 10,
  windowMinutes: 60,
  message: "You have had ten statements emailed within the hour.",
};

const MOST_YEARS = 10;

function yearsBetween(first: string, last: string): number[] {
  const [from, to] = [Number(first.slice(0, 4)), Number(last.slice(0, 4))];
  return Array.from({ length: Math.min(MOST_YEARS, to - from + 1) }, (_, back) => to - back);
}

export const viewStatementForm = operation({
  name: "statement.view.form",
  permission: "statement.view",
  reads: true,
  input: statementFields,
  async run(context) {
    const { account, from, to, openingMinor, closingMinor } = await statementOf(
      context,
      context.input,
      0,
    );
    const { bank, caller } = context;
    return {
      account: headingOf(account),
      from,
      to,
      opening: money(openingMinor, bank),
      closing: money(closingMinor, bank),
      email: caller.email,
      years: yearsBetween(account.openedOn, businessDate(bank, context.now)),
    };
  },
});

/** Goes to the caller's own address and no other. */
export const emailStatement = operation({
  name: "statement.email",
  input: statementFields,
  activity: "view",
  async run(context): Promise<{ email: string }> {
    const { input, caller, audit } = context;
    await spend(context, STATEMENT_MAILS, caller.id);
    const statement = await statementOf(context, input, MOST_LINES);
    if (statement.next) {
      throw new Refusal(
        "statement-too-long",
        "An emailed statement holds at most 1,000 lines. Choose fewer days, or download it.",
      );
    }

    await mailStatement(context, caller.email, statement);
    audit({ from: statement.from, to: statement.to });
    return { email: caller.email };
  },
});

export async function mailStatement(
  context: JobContext,
  recipient: string,
  statement: Statement,
): Promise<void> {
  const { account, bank, from, to } = statement;
  const { fileName, contentType, body } = statementPdf(statement, [statement]);
  const base64 = (await buffer(Readable.from(body))).toString("base64");
  const letter = statementAttached({
    bankName: bank.name,
    ending: endingOf(account.number),
    from,
    to,
  });
  await queueMail(context, recipient, letter, {
    attachments: [{ filename: fileName, contentType, base64 }],
  });
}
