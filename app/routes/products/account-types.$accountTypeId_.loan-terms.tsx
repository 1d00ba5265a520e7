import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { LoanTermFields } from "~/products/loan-term-fields";
import { setLoanTerms, viewLoanTerms } from "~/products/loan-terms.server";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Loan terms");
export const loader = page(viewLoanTerms);
export const action = form(setLoanTerms, { toast: "Terms saved" });

export default function LoanTerms(): ReactElement {
  const { type, terms } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="Loan terms"
      trail={[
        ["Account types", "/account-types"],
        [type.name, `/account-types/${type.id}`],
      ]}
      lead="A loan keeps the terms that it was made on. Reminders and closing apply to all loans of this type."
    >
      <FormCard submit="Save terms" cancelTo={`/account-types/${type.id}`}>
        <LoanTermFields terms={terms} />
      </FormCard>
    </Page>
  );
}
