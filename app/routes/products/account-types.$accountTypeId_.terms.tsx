import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { SavingsTermFields } from "~/products/savings-term-fields";
import { setSavingsTerms, viewSavingsTerms } from "~/products/savings-terms.server";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Further terms");
export const loader = page(viewSavingsTerms);
export const action = form(setSavingsTerms, { toast: "Terms saved" });

export default function FurtherTerms(): ReactElement {
  const { type, terms } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="Further terms"
      trail={[
        ["Account types", "/account-types"],
        [type.name, `/account-types/${type.id}`],
      ]}
      lead="They apply from today to all accounts of this type. A fixed deposit keeps its tiers until it matures."
    >
      <FormCard submit="Save terms" cancelTo={`/account-types/${type.id}`}>
        <SavingsTermFields terms={terms} />
      </FormCard>
    </Page>
  );
}
