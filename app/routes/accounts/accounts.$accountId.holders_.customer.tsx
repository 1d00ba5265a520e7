import { Link, useLoaderData, useParams } from "@remix-run/react";
import type { ReactElement } from "react";
import { findKnownCustomer } from "~/accounts/opening/find-known-customer.server";
import { CustomerMatches } from "~/customers/customer-matches";
import { SearchForm } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { page } from "~/web/page.server";

export const meta = titled("Pick a known customer");
export const loader = page(findKnownCustomer);

export default function PickHolder(): ReactElement {
  const { searched, customers, more } = useLoaderData<typeof loader>();
  const holders = `/accounts/${encodeURIComponent(useParams().accountId ?? "")}/holders`;
  return (
    <Page
      narrow
      title="Pick a known customer"
      trail={[
        ["Accounts", "/accounts"],
        ["Holders", holders],
      ]}
      lead="Check their identity number against the document in front of you."
    >
      <SearchForm label="Name, email or identity number" />
      <CustomerMatches customers={customers} pickFor={holders} />
      <p className="text-muted">
        {more && "More customers match. Add to your search to narrow it. "}
        {searched && customers.length === 0 && "No customer matches. "}
        <Link to={holders} className="link">
          Add somebody new
        </Link>
      </p>
    </Page>
  );
}
