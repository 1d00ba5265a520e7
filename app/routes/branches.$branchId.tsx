import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { BranchFields } from "~/banks/branches/branch-fields";
import { deleteBranch } from "~/banks/branches/delete-branch.server";
import { editBranch, viewBranchForm } from "~/banks/branches/edit-branch.server";
import { ButtonLink } from "~/ui/button";
import { Seen } from "~/ui/form";
import { FormCard, SideAction } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Edit branch");
export const loader = page(viewBranchForm);
export const action = forms({
  "": intent(editBranch, { next: "/branches", toast: "Branch saved" }),
  delete: intent(deleteBranch, { next: "/branches", toast: "Branch deleted" }),
});

export default function EditBranch(): ReactElement {
  const { branch } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title={branch.name}
      trail={[["Branches", "/branches"]]}
      actions={
        <>
          <ButtonLink to={`/staff?branchId=${branch.id}`}>Its staff</ButtonLink>
          <ButtonLink to={`/accounts?branchId=${branch.id}`}>Its accounts</ButtonLink>
        </>
      }
    >
      <FormCard submit="Save changes" cancelTo="/branches">
        <Seen name="version" value={branch.version} />
        <BranchFields branch={branch} />
      </FormCard>
      <SideAction intent="delete" label="Delete branch">
        A branch can be deleted while it has no accounts and no staff.
      </SideAction>
    </Page>
  );
}
