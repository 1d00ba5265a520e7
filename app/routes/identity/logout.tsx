import type { ReactElement } from "react";
import { signOut } from "~/identity/sign-out.server";
import { Submit } from "~/ui/button";
import { EntryPage } from "~/ui/entry-page";
import { Form } from "~/ui/form";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";

export const meta = titled("Sign out");
export const action = form(signOut, {
  credentials: (credentials) => credentials,
  next: "/login",
  toast: "You are signed out",
});

export default function SignOut(): ReactElement {
  return (
    <EntryPage title="Sign out?" lead="This ends your session in this browser.">
      <Form>
        <Submit>Sign out</Submit>
      </Form>
    </EntryPage>
  );
}
