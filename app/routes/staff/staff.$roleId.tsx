import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { changeRole, viewRoleForm } from "~/staff/change-role.server";
import { removeRole } from "~/staff/remove-role.server";
import { ROLE_CHOICES } from "~/staff/staff-roles";
import { RadioGroup } from "~/ui/fields";
import { Seen } from "~/ui/form";
import { FormCard, SideAction } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Change role");
export const loader = page(viewRoleForm);
export const action = forms({
  "": intent(changeRole, { next: "/staff", toast: "Role saved" }),
  remove: intent(removeRole, { next: "/staff", toast: "Role removed" }),
});

export default function ChangeRole(): ReactElement {
  const { name, email, role, branchName } = useLoaderData<typeof loader>();
  return (
    <Page narrow title={name} trail={[["Staff", "/staff"]]} lead={email}>
      <FormCard submit="Save role" cancelTo="/staff">
        <Seen name="seenRole" value={role} />
        <RadioGroup
          name="role"
          label={`Role at ${branchName}`}
          choices={ROLE_CHOICES}
          defaultValue={role}
        />
      </FormCard>
      <SideAction intent="remove" label="Remove role">
        They lose their access to {branchName} at once.
      </SideAction>
    </Page>
  );
}
