import { Link } from "@remix-run/react";
import type { ReactElement } from "react";
import { requestReset } from "~/identity/request-reset.server";
import { Submit } from "~/ui/button";
import { EntryPage } from "~/ui/entry-page";
import { EmailField } from "~/ui/fields";
import { Form } from "~/ui/form";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";

export const meta = titled("Reset your password");
export const action = form(requestReset, { next: "/check-mail?for=reset" });

export default function ForgotPassword(): ReactElement {
  return (
    <EntryPage
      title="Reset your password"
      lead="We will email you a link on which to choose a new one."
      footer={
        <Link to="/login" className="link">
          Back to sign-in
        </Link>
      }
    >
      <Form>
        <EmailField name="email" label="Email" autoComplete="username" />
        <Submit>Email me the link</Submit>
      </Form>
    </EntryPage>
  );
}
