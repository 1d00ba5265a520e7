import type { ReactElement } from "react";
import { AccountTypeFields } from "~/products/account-type-fields";
import { createAccountType, viewNewAccountTypeForm } from "~/products/create-account-type.server";
import { LoanTermFields } from "~/products/loan-term-fields";
import { SavingsTermFields } from "~/products/savings-term-fields";
import { Checkbox } from "~/ui/checkboxes";
import { useFormReply } from "~/ui/form";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("New account type");
export const loader = page(viewNewAccountTypeForm);
export const action = form(createAccountType, {
  next: (_, returnTo) => returnTo ?? "/account-types",
  toast: "Account type created",
});

export default function NewAccountType(): ReactElement {
  const wasRefused = useFormReply()?.problem !== undefined;
  return (
    <Page narrow title="New account type" trail={[["Account types", "/account-types"]]}>
      <FormCard submit="Create account type" cancelTo="/account-types">
        <AccountTypeFields />
        <details open={wasRefused} className="[form:has([value=loan]:checked)_&]:hidden">
          <summary className="link cursor-pointer py-1">
            Shares, tiers, tax, overdrafts and a minimum balance
          </summary>
          <div className="grid grid-cols-1 gap-5 pt-3">
            <Checkbox
              name="shares"
              label="Member shares: equity that earns dividends, at a rate of 0"
            />
            <SavingsTermFields />
          </div>
        </details>
        <details open={wasRefused} className="[form:has([value=investment]:checked)_&]:hidden">
          <summary className="link cursor-pointer py-1">
            Method, frequency, bounds and reminders
          </summary>
          <div className="grid grid-cols-1 gap-5 pt-3">
            <LoanTermFields terms={{}} />
          </div>
        </details>
      </FormCard>
    </Page>
  );
}
