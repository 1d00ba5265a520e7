import { useLoaderData } from "@remix-run/react";
import { Building2 } from "lucide-react";
import type { ReactElement } from "react";
import { inviteStaff, viewInviteStaffForm } from "~/staff/invite-staff.server";
import { INVITED_ROLE_CHOICES } from "~/staff/staff-roles";
import { ButtonLink } from "~/ui/button";
import { EmptyState } from "~/ui/empty-state";
import { EmailField, RadioGroup, Select, TextField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Invite staff");
export const loader = page(viewInviteStaffForm);
export const action = form(inviteStaff, {
  next: (_, returnTo) => returnTo ?? "/staff",
  toast: ({ invited }) => (invited ? "Invitation sent" : "Role added"),
});

export default function InviteStaff(): ReactElement {
  const { branches } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="Invite staff"
      trail={[["Staff", "/staff"]]}
      lead="They are mailed a link on which to choose their own password."
    >
      {branches.length === 0 ? (
        <EmptyState
          icon={Building2}
          title="Add a branch first"
          action={
            <ButtonLink look="primary" to="/branches/new">
              New branch
            </ButtonLink>
          }
        >
          Managers and staff work at a branch.
        </EmptyState>
      ) : (
        <FormCard submit="Send invitation" cancelTo="/staff">
          <TextField name="name" label="Name" />
          <EmailField
            name="email"
            label="Email"
            hint="To give a colleague a role at another branch, enter the address that they already use."
          />
          <Select name="branchId" label="Branch" choices={branches} prompt="Choose a branch" />
          <RadioGroup
            name="role"
            label="Role"
            choices={INVITED_ROLE_CHOICES}
            defaultValue="staff"
          />
        </FormCard>
      )}
    </Page>
  );
}
