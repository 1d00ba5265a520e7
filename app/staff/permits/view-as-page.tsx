import type { ReactElement } from "react";
import { RadioGroup, TextArea } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { Page } from "~/ui/page";

const PLACES = [
  { value: "here", label: "In this window", hint: "Your own pages come back when you stop." },
  {
    value: "window",
    label: "In another window",
    hint: "This window stays yours, so you can compare the two.",
  },
];

export function ViewAsPage({ name, back }: { name: string; back: string }): ReactElement {
  return (
    <Page
      narrow
      title={`View as ${name}`}
      trail={[[name, back]]}
      lead="Read-only, for 30 minutes, and no further than you can see yourself."
    >
      <FormCard submit="Start viewing" cancelTo={back}>
        <TextArea
          name="reason"
          label="Reason"
          hint="It goes into the audit trail, and they are told."
        />
        <RadioGroup name="where" label="Where" choices={PLACES} defaultValue="here" />
      </FormCard>
    </Page>
  );
}

export const viewAddress = ({ inWindow }: { inWindow: boolean }): string =>
  inWindow ? "/view-window" : "/home";
