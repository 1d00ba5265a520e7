import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { POLICY_LABELS } from "~/controls/policy/policy-labels";
import {
  addExemption,
  removeExemption,
  setPolicy,
  viewPolicy,
} from "~/controls/policy/sign-in-policy.server";
import { Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { EmailField, RadioGroup, TextField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { FormCard, RowAction } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { choicesFrom } from "~/values/choice";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Sign-in policy");
export const loader = page(viewPolicy);
export const action = forms({
  "": intent(setPolicy, { toast: "Policy saved" }),
  exempt: intent(addExemption, { toast: "Exemption added" }),
  unexempt: intent(removeExemption, { toast: "Exemption removed" }),
});

export default function Policy(): ReactElement {
  const { staffFactor, customerFactor, passwordDays, exemptions } = useLoaderData<typeof loader>();
  const choices = choicesFrom(POLICY_LABELS);
  return (
    <Page
      narrow
      title="Sign-in policy"
      trail={[["Controls", "/controls"]]}
      lead="Whoever falls short, you included, can do nothing at this bank until they have mended it. A passkey meets every choice."
    >
      <FormCard submit="Save policy">
        <RadioGroup
          name="staffFactor"
          label="Staff need"
          choices={choices}
          defaultValue={staffFactor}
        />
        <RadioGroup
          name="customerFactor"
          label="Customers need"
          choices={choices.filter(({ value }) => value !== "passkey")}
          defaultValue={customerFactor}
        />
        <TextField
          name="passwordDays"
          label="Passwords expire after (days)"
          optional
          inputMode="numeric"
          className="max-w-52"
          defaultValue={passwordDays?.toString()}
          hint="Leave it empty unless a regulator insists: forced changes lead to weaker passwords."
        />
      </FormCard>
      <Card flush title="Exempt from the second factor">
        <ul>
          {exemptions.map(({ id, name, email, reason }) => (
            <li key={id} className="flex items-center gap-3 border-b px-4 py-3 sm:px-5">
              <div className="min-w-0 flex-1">
                <Named name={name}>
                  {email} · {reason}
                </Named>
              </div>
              <RowAction intent="unexempt" about={{ exemptionId: id }} whose={name}>
                Remove
              </RowAction>
            </li>
          ))}
        </ul>
        <Form intent="exempt" className="grid gap-5 p-4 sm:p-5">
          <EmailField
            name="email"
            label="Email"
            hint="Of a member of staff, or of a customer who banks online."
          />
          <TextField name="reason" label="Reason" />
          <FormActions>
            <Submit look="secondary">Add exemption</Submit>
          </FormActions>
        </Form>
      </Card>
    </Page>
  );
}
