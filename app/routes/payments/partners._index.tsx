import { useLoaderData } from "@remix-run/react";
import { Handshake } from "lucide-react";
import type { ReactElement } from "react";
import { PARTNERSHIP_STATUSES } from "~/payments/partners/position";
import { listPartnerships } from "~/payments/partners/view-partnerships.server";
import { Badge } from "~/ui/badge";
import { ButtonLink } from "~/ui/button";
import { Card } from "~/ui/card";
import { EmptyState } from "~/ui/empty-state";
import { Page, titled } from "~/ui/page";
import { Named, Table } from "~/ui/table";
import { Amount } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Partners");
export const loader = page(listPartnerships);

export default function Partners(): ReactElement {
  const { partnerships } = useLoaderData<typeof loader>();
  return (
    <Page
      title="Partners"
      actions={
        <ButtonLink look="primary" to="/partners/new">
          Propose a partnership
        </ButtonLink>
      }
    >
      {partnerships.length === 0 ? (
        <EmptyState
          icon={Handshake}
          title="No partners yet"
          action={<ButtonLink to="/partners/new">Find a bank</ButtonLink>}
        >
          Your customers can transfer to another bank here once you and its owner agree to be
          partners.
        </EmptyState>
      ) : (
        <Card flush>
          <Table
            caption="Partners"
            rows={partnerships}
            columns={[
              {
                heading: "Bank",
                cell: ({ id, partnerName, position }) => (
                  <Named to={`/partners/${id}`} name={partnerName}>
                    {position}
                  </Named>
                ),
              },
              {
                heading: "Status",
                cell: ({ status }) => (
                  <Badge tone={PARTNERSHIP_STATUSES[status].tone}>
                    {PARTNERSHIP_STATUSES[status].label}
                  </Badge>
                ),
              },
              {
                heading: "They may owe you",
                right: true,
                wide: true,
                cell: ({ limit }) => <Amount money={limit} />,
              },
            ]}
          />
        </Card>
      )}
    </Page>
  );
}
