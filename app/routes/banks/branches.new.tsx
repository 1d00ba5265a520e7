import type { ReactElement } from "react";
import { BranchFields } from "~/banks/branches/branch-fields";
import { createBranch, viewNewBranchForm } from "~/banks/branches/create-branch.server";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("New branch");
export const loader = page(viewNewBranchForm);
export const action = form(createBranch, {
  next: (_, returnTo) => returnTo ?? "/branches",
  toast: "Branch created",
});

export default function NewBranch(): ReactElement {
  return (
    <Page narrow title="New branch" trail={[["Branches", "/branches"]]}>
      <FormCard submit="Create branch" cancelTo="/branches">
        <BranchFields />
      </FormCard>
    </Page>
  );
}
