import { useLoaderData } from "@remix-run/react";
import { Building2 } from "lucide-react";
import type { ReactElement } from "react";
import { listBranches } from "~/banks/branches/list-branches.server";
import { Badge } from "~/ui/badge";
import { ButtonLink } from "~/ui/button";
import { EmptyState } from "~/ui/empty-state";
import { List } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { page } from "~/web/page.server";

export const meta = titled("Branches");
export const loader = page(listBranches);

export default function Branches(): ReactElement {
  const { branches } = useLoaderData<typeof loader>();
  return (
    <Page
      title="Branches"
      actions={
        <ButtonLink look="primary" to="/branches/new">
          New branch
        </ButtonLink>
      }
    >
      <List
        caption="Branches"
        page={branches}
        usualSort="name"
        searchLabel="Name, code or address"
        columns={[
          {
            heading: "Name",
            sort: "name",
            cell: ({ id, name, suspended }) => (
              <Named to={`/branches/${id}`} name={name}>
                {suspended && <Badge tone="bad">Suspended</Badge>}
              </Named>
            ),
          },
          { heading: "Code", sort: "code", cell: ({ code }) => code },
          { heading: "Address", wide: true, cell: ({ address }) => address.replaceAll("\n", ", ") },
          {
            heading: "Staff",
            right: true,
            cell: ({ id, staff }) => (
              <ButtonLink look="quiet" to={`/staff?branchId=${id}`}>
                {staff} {staff === 1 ? "person" : "people"}
              </ButtonLink>
            ),
          },
        ]}
        empty={
          <EmptyState
            icon={Building2}
            title="No branches yet"
            action={<ButtonLink to="/branches/new">Add the first one</ButtonLink>}
          >
            Every account and every member of staff belongs to a branch.
          </EmptyState>
        }
      />
    </Page>
  );
}
