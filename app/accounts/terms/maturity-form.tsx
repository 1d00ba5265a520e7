import type { ReactElement } from "react";
import { Submit } from "~/ui/button";
import { RadioGroup, Select } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import type { Choice } from "~/values/choice";

interface Props {
  choice: string;
  toAccountId: string | null;
  destinations: Choice[];
}

export function MaturityForm({ choice, toAccountId, destinations }: Props): ReactElement {
  return (
    <Form intent="maturity" className="mt-4 grid grid-cols-1 gap-3 border-t pt-4">
      <RadioGroup
        name="choice"
        label="At maturity"
        defaultValue={choice}
        choices={[
          { value: "stay", label: "Leave it here" },
          { value: "renew", label: "Renew at that day's rate" },
          { value: "move", label: "Move it to savings", disabled: destinations.length === 0 },
        ]}
      />
      {destinations.length > 0 && (
        <div className="[form:not(:has([value=move]:checked))_&]:hidden">
          <Select
            name="toAccountId"
            label="Move it to"
            choices={destinations}
            defaultValue={toAccountId}
          />
        </div>
      )}
      <FormActions>
        <Submit look="secondary">Save choice</Submit>
      </FormActions>
    </Form>
  );
}
