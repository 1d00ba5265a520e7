import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { CustomerFields } from "~/customers/customer-fields";
import { editCustomer, viewCustomerForm } from "~/customers/edit-customer.server";
import { Seen } from "~/ui/form";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Correct details");
export const loader = page(viewCustomerForm);
export const action = form(editCustomer, {
  next: ({ customerId }) => `/customers/${customerId}`,
  toast: "Details saved",
});

export default function EditCustomer(): ReactElement {
  const { customer, emailBarredBy, identityBarredBy } = useLoaderData<typeof loader>();
  const back = `/customers/${customer.id}`;
  return (
    <Page
      narrow
      title="Correct details"
      trail={[
        ["Customers", "/customers"],
        [customer.name, back],
      ]}
    >
      <FormCard submit="Save changes" cancelTo={back}>
        <Seen name="version" value={customer.version} />
        <CustomerFields
          customer={customer}
          identityBarredBy={identityBarredBy}
          emailReadOnly={emailBarredBy !== null}
          emailHint={
            emailBarredBy ?? "Changing it ends the old address's access, and invites the new one."
          }
        />
      </FormCard>
    </Page>
  );
}
