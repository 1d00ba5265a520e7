import { useLoaderData } from "@remix-run/react";
import { Stamp } from "lucide-react";
import type { ReactElement } from "react";
import { APPROVAL_STATUSES } from "~/controls/approvals/approval-badge";
import { listApprovals } from "~/controls/approvals/approvals.server";
import { ButtonLink } from "~/ui/button";
import { EmptyState } from "~/ui/empty-state";
import { List } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { Amount, Moment } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Approvals");
export const loader = page(listApprovals);

const DECIDED = Object.entries(APPROVAL_STATUSES).flatMap(([value, { label }]) =>
  value === "waiting" ? [] : { value, label },
);

export default function Approvals(): ReactElement {
  const { approvals, timeZone } = useLoaderData<typeof loader>();
  return (
    <Page title="Approvals" lead="What is too much for one person to do alone.">
      <List
        caption="Requests for approval"
        page={approvals}
        searchLabel="Who asked"
        filters={[{ name: "status", label: "Status", all: "Waiting", choices: DECIDED }]}
        columns={[
          {
            heading: "Request",
            cell: ({ id, title, about }) => (
              <Named to={`/approvals/${id}`} name={title}>
                {about}
              </Named>
            ),
          },
          { heading: "Asked by", wide: true, cell: ({ requester }) => requester },
          {
            heading: "When",
            wide: true,
            cell: ({ requestedAt, amount }) => (
              <Moment at={requestedAt} locale={amount.locale} timeZone={timeZone} />
            ),
          },
          {
            heading: "Amount",
            right: true,
            cell: ({ amount }) => <Amount money={amount} className="font-medium" />,
          },
        ]}
        empty={
          <EmptyState
            icon={Stamp}
            title="Nothing waits"
            action={<ButtonLink to="?status=approved">See earlier requests</ButtonLink>}
          >
            What passes the four-eyes amount or a limit waits here for a second person.
          </EmptyState>
        }
      />
    </Page>
  );
}
