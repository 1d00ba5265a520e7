import { Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { applyForAccount, viewApplicationForm } from "~/accounts/applications/apply.server";
import { AmountField, CountField, Select, TextArea, TextField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Apply for an account");
export const loader = page(viewApplicationForm);
export const action = form(applyForAccount, {
  next: ({ accountId }) => `/accounts/${accountId}`,
  toast: "Application sent",
});

export default function Apply(): ReactElement {
  const { bank, name, known, branches, types } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title={`Apply at ${bank.name}`}
      trail={[
        ["Accounts", "/accounts"],
        ["Banks", "/apply"],
      ]}
      lead="The bank gets your email address and what you enter here. A manager then decides."
    >
      <FormCard submit="Send application" cancelTo="/apply">
        <Select name="branchId" label="Branch" choices={branches} prompt="Choose a branch" />
        <Select
          name="accountTypeId"
          label="Account type"
          choices={types}
          prompt="Choose an account type"
        />
        <AmountField
          name="amount"
          label={`Amount to borrow (${bank.currency})`}
          optional
          hint={
            <>
              For a loan only. The{" "}
              <Link to="/loan-calculator" className="link">
                calculator
              </Link>{" "}
              shows what it would cost.
            </>
          }
        />
        <CountField
          name="instalments"
          label="Instalments"
          hint="For a loan only. Without this, its usual number."
        />
        {!known && (
          <>
            <TextField
              name="name"
              label="Full name"
              defaultValue={name}
              autoComplete="name"
              hint="As on your identity document."
            />
            <TextField name="identityNumber" label="Identity number" />
            <TextField
              name="dateOfBirth"
              label="Date of birth"
              type="date"
              autoComplete="bday"
              optional
            />
            <TextField name="phone" label="Phone" type="tel" autoComplete="tel" optional />
            <TextArea name="address" label="Address" optional />
          </>
        )}
      </FormCard>
    </Page>
  );
}
