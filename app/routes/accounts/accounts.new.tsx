import { useLoaderData } from "@remix-run/react";
import { ListChecks } from "lucide-react";
import type { ReactElement } from "react";
import { OwnTermFields } from "~/accounts/loans/own-term-fields";
import { openAccount } from "~/accounts/opening/open-account.server";
import { viewOpeningForm } from "~/accounts/opening/view-opening-form.server";
import { CustomerFields } from "~/customers/customer-fields";
import { ButtonLink } from "~/ui/button";
import { Facts } from "~/ui/card";
import { EmptyState } from "~/ui/empty-state";
import { AmountField, EmailField, Select } from "~/ui/fields";
import { HiddenValues, useFormReply } from "~/ui/form";
import { FormCard } from "~/ui/form-card";
import { useMay } from "~/ui/frame-data";
import { Page, titled } from "~/ui/page";
import { choicesFrom } from "~/values/choice";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Open an account");
export const loader = page(viewOpeningForm);
export const action = form(openAccount, {
  next: ({ accountId }, returnTo) => returnTo ?? `/accounts/${accountId}`,
  toast: "Account opened",
});

export default function OpenAccount(): ReactElement {
  const { branches, types, customer, currency } = useLoaderData<typeof loader>();
  const isOwner = useMay("bank.view-checklist");
  const wasSent = useFormReply() !== undefined;
  return (
    <Page narrow title="Open an account" trail={[["Accounts", "/accounts"]]}>
      {branches.length === 0 || types.length === 0 ? (
        <EmptyState
          icon={ListChecks}
          title="The bank is not set up yet"
          action={
            isOwner && (
              <ButtonLink look="primary" to="/setup">
                See the checklist
              </ButtonLink>
            )
          }
        >
          An account needs a branch and an account type, which the bank's owner creates.
        </EmptyState>
      ) : (
        <FormCard submit="Review" cancelTo="/accounts">
          <div className="flex flex-wrap items-center justify-between gap-x-4">
            <h2 className="font-semibold text-base">Customer</h2>
            <ButtonLink look="quiet" to="/accounts/new/customer">
              {customer ? "Pick another" : "Pick a known customer"}
            </ButtonLink>
          </div>
          {customer ? (
            <>
              <HiddenValues values={{ customerId: customer.id }} />
              <Facts
                facts={[
                  ["Name", customer.name],
                  ["Identity number", customer.identityNumber],
                  ["Email", customer.email],
                ]}
              />
            </>
          ) : (
            <CustomerFields emailHint="Gets the invitation to bank online, and finds a known customer. Without one, they are served at the counter only." />
          )}
          <h2 className="border-t pt-5 font-semibold text-base">Account</h2>
          <Select name="branchId" label="Branch" choices={branches} prompt="Choose a branch" />
          <Select
            name="accountTypeId"
            label="Account type"
            choices={types}
            prompt="Choose an account type"
          />
          <AmountField
            name="amount"
            label={`Opening amount (${currency})`}
            hint="Taken in for savings, or paid out for a loan. It may be 0."
          />
          <details open={wasSent}>
            <summary className="link cursor-pointer py-1">
              For a loan: its own terms, or an application
            </summary>
            <div className="grid grid-cols-1 gap-5 pt-3">
              <OwnTermFields />
              <Select
                name="payout"
                label="Pay it out"
                optional
                choices={choicesFrom({ "": "Now, in cash", later: "Later: lodge an application" })}
              />
            </div>
          </details>
          <EmailField
            name="nomineeEmail"
            label="Nominee's email"
            optional
            hint="A nominee may view this account, and nothing else."
          />
        </FormCard>
      )}
    </Page>
  );
}
