import type { ReactElement } from "react";
import { Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { RadioGroup, Select } from "~/ui/fields";
import { Form, FormActions, useFormReply } from "~/ui/form";
import { RowAction } from "~/ui/form-card";
import { Named } from "~/ui/table";
import { type Choice, choicesFrom } from "~/values/choice";
import type { RelatedStaff } from "./related.server";
import { RELATION_LABELS } from "./relations";

interface Props {
  related: RelatedStaff[];
  others: Choice[];
}

/** For owners: which staff must leave this customer to a colleague. */
export function RelatedCard({ related, others }: Props): ReactElement {
  const wasSent = useFormReply()?.values.intent === "mark";
  return (
    <Card flush title="Related staff">
      <ul>
        {related.map(({ markId, staffId, name, relation }) => (
          <li key={staffId} className="flex items-center gap-3 border-b px-4 py-3 sm:px-5">
            <div className="min-w-0 flex-1">
              <Named name={name}>
                {markId ? RELATION_LABELS[relation] : "Their addresses differ only by a +tag"}
              </Named>
            </div>
            {markId && (
              <RowAction intent="unmark" about={{ markId }} whose={name}>
                Remove
              </RowAction>
            )}
          </li>
        ))}
      </ul>
      <details open={wasSent} className="px-4 py-3 sm:px-5">
        <summary className="link cursor-pointer py-1">Mark a member of staff</summary>
        <Form intent="mark" className="grid grid-cols-1 gap-4 py-2">
          <Select
            name="staffId"
            label="Member of staff"
            choices={others}
            hint="They can then not post to, approve for or edit this customer."
          />
          <RadioGroup
            name="relation"
            label="This customer is"
            choices={choicesFrom(RELATION_LABELS)}
          />
          <FormActions>
            <Submit look="secondary">Mark as related</Submit>
          </FormActions>
        </Form>
      </details>
    </Card>
  );
}
