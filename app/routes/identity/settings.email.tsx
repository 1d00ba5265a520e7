import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { requestEmailChange, viewEmailForm } from "~/identity/settings/change-email.server";
import { SettingsPage } from "~/identity/settings/settings-page";
import { EmailField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Email address");
export const loader = page(viewEmailForm);
export const action = form(requestEmailChange, { next: "/check-mail?for=email" });

export default function ChangeEmail(): ReactElement {
  const { email } = useLoaderData<typeof loader>();
  return (
    <SettingsPage title="Email address" lead={`You sign in as ${email}.`}>
      <FormCard submit="Email me the link" cancelTo="/settings">
        <EmailField
          name="email"
          label="New address"
          autoComplete="email"
          hint="It takes effect once you have followed the link that we send there."
        />
      </FormCard>
    </SettingsPage>
  );
}
