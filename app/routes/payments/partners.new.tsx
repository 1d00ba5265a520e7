import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { LimitField } from "~/payments/partners/limit-field";
import {
  proposePartnership,
  viewProposalForm,
} from "~/payments/partners/propose-partnership.server";
import { RadioGroup } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { SearchForm } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Propose a partnership");
export const loader = page(viewProposalForm);
export const action = form(proposePartnership, {
  next: ({ partnershipId }) => `/partners/${partnershipId}`,
  toast: "Partnership proposed",
});

export default function Propose(): ReactElement {
  const { banks, currency } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="Propose a partnership"
      trail={[["Partners", "/partners"]]}
      lead="Anyone can open a bank here, so choose one that you know."
    >
      <SearchForm label="Bank's name" />
      {banks.length === 0 ? (
        <p className="text-muted">No other bank that works in {currency} matches.</p>
      ) : (
        <FormCard submit="Propose" cancelTo="/partners">
          <RadioGroup name="partnerId" label="Bank" choices={banks} />
          <LimitField currency={currency} />
        </FormCard>
      )}
    </Page>
  );
}
