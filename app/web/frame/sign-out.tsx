import { Form } from "@remix-run/react";
import type { ReactElement } from "react";
import { Submit } from "~/ui/button";

export function SignOut({ label = "Sign out" }: { label?: string }): ReactElement {
  return (
    <Form method="post" action="/logout">
      <Submit look="quiet">{label}</Submit>
    </Form>
  );
}
