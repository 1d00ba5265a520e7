import type { ReactElement } from "react";
import { Badge } from "./badge";
import { Submit } from "./button";
import { Card } from "./card";
import { TextArea } from "./fields";
import { Form, FormActions } from "./form";

interface Props {
  what: string;
  suspended: boolean;
  about?: Record<string, string>;
  children: string;
}

/** Suspends something, or lifts its suspension, with a reason. */
export function SuspensionCard({ what, suspended, about, children }: Props): ReactElement {
  return (
    <Card
      title="Suspension"
      action={
        <Badge tone={suspended ? "bad" : "good"}>{suspended ? "Suspended" : "Not suspended"}</Badge>
      }
    >
      <Form intent="suspend" about={{ ...about, suspended: String(!suspended) }}>
        <TextArea name="reason" label="Reason" hint={children} />
        <FormActions>
          <Submit look="secondary">{suspended ? "Lift suspension" : `Suspend ${what}`}</Submit>
        </FormActions>
      </Form>
    </Card>
  );
}
