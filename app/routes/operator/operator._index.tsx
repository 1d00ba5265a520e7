import { useLoaderData } from "@remix-run/react";
import { Landmark } from "lucide-react";
import type { ReactElement } from "react";
import { listAllBanks } from "~/operator/operate-banks.server";
import { Badge } from "~/ui/badge";
import { ButtonLink } from "~/ui/button";
import { EmptyState } from "~/ui/empty-state";
import { List } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { Day } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Banks");
export const loader = page(listAllBanks);

export default function AllBanks(): ReactElement {
  const { banks } = useLoaderData<typeof loader>();
  return (
    <Page
      title="Banks"
      lead="An operator sees no balances and no customers."
      actions={<ButtonLink to="/operator/logins">Find a login</ButtonLink>}
    >
      <List
        caption="Banks"
        page={banks}
        searchLabel="Bank's name"
        columns={[
          {
            heading: "Bank",
            cell: ({ id, name, currency }) => (
              <Named to={`/operator/banks/${id}`} name={name}>
                {currency}
              </Named>
            ),
          },
          {
            heading: "Opened",
            wide: true,
            cell: ({ createdAt }) => <Day date={createdAt.slice(0, 10)} locale="en-GB" />,
          },
          {
            heading: "Status",
            right: true,
            cell: ({ suspended }) => (
              <Badge tone={suspended ? "bad" : "good"}>{suspended ? "Suspended" : "Active"}</Badge>
            ),
          },
        ]}
        empty={
          <EmptyState icon={Landmark} title="No banks yet">
            A bank is listed here once its owner has confirmed the sign-up.
          </EmptyState>
        }
      />
    </Page>
  );
}
