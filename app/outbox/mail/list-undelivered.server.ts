import { sql } from "kysely";
import { z } from "zod";
import { operation } from "~/access/operation.server";
import { listQuery, matching } from "~/values/list-query.server";
import { pageOf } from "~db/paging";
import type { MailFailure } from "~db/vocabulary";

/** A view's columns are all typed as optional, though these never are. */
interface Known {
  id: string;
  kind: string;
  recipient: string;
  queuedAt: Date;
  failure: MailFailure;
}

export const listUndeliveredMail = operation({
  name: "mail.list-undelivered",
  reads: true,
  input: z.object(listQuery),
  async run({ db, input, bank }) {
    const query = db
      .selectFrom("undeliveredMail")
      .select(["id", "kind", "recipient", "queuedAt", "failure", "abandonedAt"])
      .where(matching("recipient", input.q))
      .$narrowType<Known>();
    const newestFirst = { by: sql.ref("queuedAt"), type: "timestamptz", descending: true } as const;
    return {
      mails: await pageOf(query, sql.ref("id"), newestFirst, input),
      bank: { locale: bank.locale, timeZone: bank.timeZone },
    };
  },
});
