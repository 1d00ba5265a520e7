import { Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { findKnownCustomer } from "~/accounts/opening/find-known-customer.server";
import { CustomerMatches } from "~/customers/customer-matches";
import { SearchForm } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { page } from "~/web/page.server";

export const meta = titled("Pick a known customer");
export const loader = page(findKnownCustomer);

export default function PickCustomer(): ReactElement {
  const { searched, customers, more } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="Pick a known customer"
      trail={[
        ["Accounts", "/accounts"],
        ["Open an account", "/accounts/new"],
      ]}
      lead="Check their identity number against the document in front of you."
    >
      <SearchForm label="Name, email or identity number" />
      <CustomerMatches customers={customers} pickFor="/accounts/new" />
      <p className="text-muted">
        {more && "More customers match. Add to your search to narrow it. "}
        {searched && customers.length === 0 && "No customer matches. "}
        <Link to="/accounts/new" className="link">
          Open it for a new customer
        </Link>
      </p>
    </Page>
  );
}
