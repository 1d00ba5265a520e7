import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { CheckboxGroup } from "~/ui/checkboxes";
import { TextField } from "~/ui/fields";
import { Seen } from "~/ui/form";
import { FormCard, SideAction } from "~/ui/form-card";
import { Page } from "~/ui/page";
import type { viewRoleDefinition } from "./define-role.server";
import { byWork } from "./permission-groups";

export function RolePage({ role, choices }: ResultOf<typeof viewRoleDefinition>): ReactElement {
  return (
    <Page
      narrow
      title={role?.name ?? "New role"}
      trail={[
        ["Controls", "/controls"],
        ["Roles", "/roles"],
      ]}
      lead="Grant it from a person's page, on the bank, a branch or one account."
    >
      <FormCard submit={role ? "Save changes" : "Create role"} cancelTo="/roles">
        {role && <Seen name="version" value={role.version} />}
        <TextField name="name" label="Name" defaultValue={role?.name} />
        <CheckboxGroup
          name="includes"
          label="Includes"
          choices={byWork(choices)}
          ticked={role?.includes ?? []}
        />
      </FormCard>
      {role && (
        <SideAction intent="delete" label="Delete role">
          A role can be deleted while nobody holds it and no other role includes it.
        </SideAction>
      )}
    </Page>
  );
}
