import type { ReactElement } from "react";
import { AccountTypeFields } from "~/products/account-type-fields";
import { createAccountType, viewNewAccountTypeForm } from "~/products/create-account-type.server";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("New account type");
export const loader = page(viewNewAccountTypeForm);
export const action = form(createAccountType, {
  next: "/account-types",
  toast: "Account type created",
});

export default function NewAccountType(): ReactElement {
  return (
    <Page narrow title="New account type" trail={[["Account types", "/account-types"]]}>
      <FormCard submit="Create account type" cancelTo="/account-types">
        <AccountTypeFields />
      </FormCard>
    </Page>
  );
}
