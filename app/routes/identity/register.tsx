import type { ReactElement } from "react";
import { register } from "~/identity/register.server";
import { Submit } from "~/ui/button";
import { EntryPage, SignInInstead } from "~/ui/entry-page";
import { EmailField, TextField } from "~/ui/fields";
import { Form } from "~/ui/form";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";

export const meta = titled("Register");
export const action = form(register, { next: "/check-mail?for=register" });

export default function Register(): ReactElement {
  return (
    <EntryPage
      title="Become a customer"
      lead="Register once, and then apply for an account at any bank here."
      footer={<SignInInstead />}
    >
      <Form>
        <TextField name="name" label="Your name" autoComplete="name" />
        <EmailField
          name="email"
          label="Your email"
          autoComplete="email"
          hint="We will email you a link on which to choose your password."
        />
        <Submit>Email me the link</Submit>
      </Form>
    </EntryPage>
  );
}
