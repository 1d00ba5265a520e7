import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { mergeCustomers, viewMergeForm } from "~/customers/merge-customers.server";
import { RadioGroup } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { SearchForm } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { readable } from "~/values/readable";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Merge records");
export const loader = page(viewMergeForm);
export const action = form(mergeCustomers, {
  next: ({ customerId }) => `/customers/${customerId}`,
  toast: "Records merged",
});

export default function MergeRecords(): ReactElement {
  const { customer, others } = useLoaderData<typeof loader>();
  const back = `/customers/${customer.id}`;
  return (
    <Page
      narrow
      title="Merge records"
      trail={[
        ["Customers", "/customers"],
        [customer.name, back],
      ]}
      lead="For one customer who is on file twice. This record stays, and gets the other's accounts, documents and contacts."
    >
      <SearchForm label="Name, email, phone or identity number" />
      {others.length === 0 ? (
        <p className="panel px-5 py-8 text-center text-muted">
          No other record matches. Search for the one that you mean.
        </p>
      ) : (
        <div className="wrap-anywhere">
          <FormCard submit="Review" cancelTo={back}>
            <RadioGroup
              name="otherId"
              label="The other record"
              choices={others.map(({ id, name, identityNumber, email }) => ({
                value: id,
                label: name,
                hint: email ? `${identityNumber} · ${readable(email)}` : identityNumber,
              }))}
            />
          </FormCard>
        </div>
      )}
    </Page>
  );
}
