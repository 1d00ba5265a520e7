import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { labelOf } from "~/access/model/roles";
import { createKey, viewKeyForm } from "~/api/keys/create-key.server";
import { KEY_KINDS, KEY_PERMISSIONS, KEY_ROLES } from "~/api/keys/key-kinds";
import { keyShown } from "~/api/keys/key-parts";
import { byWork } from "~/staff/permits/permission-groups";
import { CheckboxGroup } from "~/ui/checkboxes";
import { RadioGroup, Select, TextArea, TextField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("New key");
export const loader = page(viewKeyForm);
export const action = form(createKey, { shows: keyShown });

const KINDS = (["site", "service", "public"] as const).map((value) => ({
  value,
  ...KEY_KINDS[value],
}));
const PERMISSION_CHOICES = [
  ...KEY_ROLES.map((value) => ({ value, label: `Role: ${labelOf(value)}` })),
  ...KEY_PERMISSIONS.map((value) => ({ value, label: labelOf(value) })),
];

export default function NewKey(): ReactElement {
  const { branches } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="New key"
      trail={[
        ["Connections", "/connections"],
        ["Keys", "/keys"],
      ]}
      lead="It acts in your name, and loses whatever you lose."
    >
      <FormCard submit="Create key" cancelTo="/keys">
        <TextField name="name" label="Name" />
        <RadioGroup name="kind" label="Kind" choices={KINDS} defaultValue="site" />
        <div className="[form:has([value=public]:checked)_&]:hidden">
          <CheckboxGroup
            name="permissions"
            label="It may"
            choices={byWork(PERMISSION_CHOICES)}
            ticked={[]}
          />
        </div>
        <div className="[form:not(:has([value=public]:checked))_&]:hidden">
          <TextArea
            name="origins"
            label="Origins"
            hint="One a line, such as https://www.bank.example."
          />
        </div>
        <div className="grid gap-5 sm:grid-cols-2">
          <Select
            name="branchId"
            label="At"
            choices={[{ value: "", label: "The whole bank" }, ...branches]}
          />
          <TextField
            name="days"
            label="Expires after (days)"
            inputMode="numeric"
            defaultValue="365"
          />
        </div>
        <TextArea
          name="networks"
          label="Only from these networks"
          optional
          hint="One address, block or range a line."
        />
      </FormCard>
    </Page>
  );
}
