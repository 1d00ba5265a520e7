import { useLoaderData } from "@remix-run/react";
import { MailCheck } from "lucide-react";
import type { ReactElement } from "react";
import { listUndeliveredMail } from "~/outbox/mail/list-undelivered.server";
import { Badge } from "~/ui/badge";
import { EmptyState } from "~/ui/empty-state";
import { List } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { Moment } from "~/ui/values";
import { page } from "~/web/page.server";
import type { MailFailure } from "~db/vocabulary";

export const meta = titled("Undelivered mail");
export const loader = page(listUndeliveredMail);

const REASONS: Record<MailFailure, string> = {
  server: "The portal's mail server is not taking mail.",
  deferred: "The mail server has not accepted this message.",
  refused: "The address was refused. Check it with its owner.",
  expired: "It could not be sent in time.",
};

const inWords = (kind: string): string =>
  kind.charAt(0).toUpperCase() + kind.slice(1).replaceAll("-", " ");

export default function UndeliveredMail(): ReactElement {
  const { mails, bank } = useLoaderData<typeof loader>();
  return (
    <Page
      title="Undelivered mail"
      trail={[["Bank details", "/bank"]]}
      lead="The bank's letters that have not gone out, newest first. One that was given up stays for 30 days."
    >
      <List
        caption="Undelivered mail"
        page={mails}
        searchLabel="Email address"
        columns={[
          {
            heading: "Letter",
            cell: ({ recipient, kind, queuedAt }) => (
              <Named name={recipient}>
                {inWords(kind)}, <Moment at={queuedAt} {...bank} />
              </Named>
            ),
          },
          {
            heading: "What happened",
            cell: ({ abandonedAt, failure }) => (
              <>
                <Badge tone={abandonedAt ? "bad" : "caution"}>
                  {abandonedAt ? "Given up" : "Still trying"}
                </Badge>
                <div className="text-[13px] text-muted">{REASONS[failure]}</div>
              </>
            ),
          },
        ]}
        empty={
          <EmptyState icon={MailCheck} title="No letter has failed">
            A letter that is refused or held up appears here. Sign-in codes and password resets
            never do, since they come from the portal.
          </EmptyState>
        }
      />
    </Page>
  );
}
