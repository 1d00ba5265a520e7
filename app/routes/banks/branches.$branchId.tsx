import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { BranchFields } from "~/banks/branches/branch-fields";
import { deleteBranch } from "~/banks/branches/delete-branch.server";
import { editBranch, viewBranchForm } from "~/banks/branches/edit-branch.server";
import { suspendBranch } from "~/banks/branches/suspend-branch.server";
import { ButtonLink } from "~/ui/button";
import { Seen } from "~/ui/form";
import { FormCard, SideAction } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { SuspensionCard } from "~/ui/suspension-card";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Edit branch");
export const loader = page(viewBranchForm);
export const action = forms({
  "": intent(editBranch, { next: "/branches", toast: "Branch saved" }),
  suspend: intent(suspendBranch, {
    toast: ({ suspended }) => (suspended ? "Branch suspended" : "Suspension lifted"),
  }),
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
      <FormCard submit="Save changes" cancelTo="/branches" disabled={branch.suspended}>
        <Seen name="version" value={branch.version} />
        <BranchFields branch={branch} />
      </FormCard>
      <SuspensionCard what="branch" suspended={branch.suspended}>
        A suspended branch and its accounts are view-only. Its staff are told the reason.
      </SuspensionCard>
      <SideAction intent="delete" label="Delete branch">
        A branch can be deleted while it has no accounts and no staff.
      </SideAction>
    </Page>
  );
}
