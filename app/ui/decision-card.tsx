import type { ReactElement } from "react";
import { Submit } from "./button";
import { Card } from "./card";
import { TextArea } from "./fields";
import { Form, FormActions } from "./form";

interface Props {
  name: string;
  label: string;
  hint: string;
  /** With one, it is not the page's main form. */
  title?: string;
  /** Its button's label, or false where it can only be declined. */
  approve?: string | false;
}

/** Approve or decline, with a field in which to say why. */
export function DecisionCard({ title, approve = "Approve", ...why }: Props): ReactElement {
  return (
    <Card title={title}>
      <Form>
        <TextArea {...why} optional />
        <FormActions>
          {approve && (
            <Submit name="decision" value="approve" look={title ? "secondary" : "primary"}>
              {approve}
            </Submit>
          )}
          <Submit name="decision" value="decline" look="secondary">
            Decline
          </Submit>
        </FormActions>
      </Form>
    </Card>
  );
}
