import type { ReactElement } from "react";
import { Submit } from "./button";
import { Card } from "./card";
import { TextArea } from "./fields";
import { Form, FormActions } from "./form";

/** Approve or decline, with a field in which to say why. */
export function DecisionCard(why: { name: string; label: string; hint: string }): ReactElement {
  return (
    <Card>
      <Form>
        <TextArea {...why} optional />
        <FormActions>
          <Submit name="decision" value="approve">
            Approve
          </Submit>
          <Submit name="decision" value="decline" look="secondary">
            Decline
          </Submit>
        </FormActions>
      </Form>
    </Card>
  );
}
