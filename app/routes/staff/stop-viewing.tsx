import type { ReactElement } from "react";
import { stopViewing } from "~/staff/permits/view-as.server";
import { Submit } from "~/ui/button";
import { EntryPage } from "~/ui/entry-page";
import { Form } from "~/ui/form";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";

export const meta = titled("Stop viewing");
export const action = form(stopViewing, { next: "/home" });

export default function StopViewing(): ReactElement {
  return (
    <EntryPage title="Stop viewing?" lead="You go back to your own pages.">
      <Form>
        <Submit>Stop viewing</Submit>
      </Form>
    </EntryPage>
  );
}
