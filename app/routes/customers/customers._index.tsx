import { useLoaderData, useLocation } from "@remix-run/react";
import { UserRound } from "lucide-react";
import type { ReactElement } from "react";
import { browseCustomers } from "~/customers/list-customers.server";
import { Badge } from "~/ui/badge";
import { ButtonLink } from "~/ui/button";
import { EmptyState } from "~/ui/empty-state";
import { forExcel } from "~/ui/for-excel";
import { List } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { Day } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Customers");
export const loader = page(browseCustomers);

export default function Customers(): ReactElement {
  const { customers, locale } = useLoaderData<typeof loader>();
  const { search } = useLocation();
  return (
    <Page
      title="Customers"
      actions={
        <>
          <ButtonLink to="/customers/expiring">Expiring documents</ButtonLink>
          {customers.rows.length > 0 && (
            <ButtonLink reloadDocument to={forExcel(`/customers.csv${search}`)}>
              Export CSV
            </ButtonLink>
          )}
        </>
      }
    >
      <List
        caption="Customers"
        page={customers}
        searchLabel="Name, email, phone or identity number"
        columns={[
          {
            heading: "Customer",
            cell: ({ id, name, email }) => (
              <Named to={`/customers/${id}`} name={name}>
                {email}
              </Named>
            ),
          },
          { heading: "Identity number", cell: ({ identityNumber }) => identityNumber },
          {
            heading: "Born",
            wide: true,
            cell: ({ customerKind, dateOfBirth }) =>
              customerKind === "organisation" ? (
                <Badge>Organisation</Badge>
              ) : (
                dateOfBirth && <Day date={dateOfBirth} locale={locale} />
              ),
          },
          { heading: "Phone", wide: true, cell: ({ phone }) => phone },
          {
            heading: "Online",
            wide: true,
            cell: ({ online }) => online && <Badge tone="good">Signed up</Badge>,
          },
        ]}
        empty={
          <EmptyState
            icon={UserRound}
            title="No customers yet"
            action={<ButtonLink to="/accounts/new">Open an account</ButtonLink>}
          >
            Whoever holds or signs for an account at your branches is listed here.
          </EmptyState>
        }
      />
    </Page>
  );
}
