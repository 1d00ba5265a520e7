import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { signUp, viewSignUpForm } from "~/onboarding/sign-up.server";
import { TimeZoneField } from "~/onboarding/time-zone-field";
import { Submit } from "~/ui/button";
import { EntryPage, SignInInstead } from "~/ui/entry-page";
import { EmailField, Select, TextArea, TextField } from "~/ui/fields";
import { Form } from "~/ui/form";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Open your bank");
export const loader = page(viewSignUpForm);
export const action = form(signUp, { next: "/check-mail?for=signup" });

export default function SignUp(): ReactElement {
  const { currencies, timeZones, locales } = useLoaderData<typeof loader>();
  return (
    <EntryPage
      title="Open your bank"
      lead="We will email you a link on which to choose your password."
      footer={<SignInInstead />}
    >
      <Form>
        <TextField name="bankName" label="Bank name" autoComplete="organization" />
        <TextArea name="address" label="Address" />
        <Select
          name="currency"
          label="Currency"
          choices={currencies}
          prompt="Choose a currency"
          hint="Fixed once money has moved."
        />
        <TimeZoneField choices={timeZones} />
        <Select
          name="locale"
          label="Number and date format"
          choices={locales}
          defaultValue="en-US"
        />
        <hr />
        <TextField name="name" label="Your name" autoComplete="name" />
        <EmailField name="email" label="Your email" autoComplete="email" />
        <Submit>Email me the link</Submit>
      </Form>
    </EntryPage>
  );
}
