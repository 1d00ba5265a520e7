import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { PasswordForm } from "~/identity/password-form";
import { changePassword, viewPasswordForm } from "~/identity/settings/change-password.server";
import { SettingsPage } from "~/identity/settings/settings-page";
import { Card } from "~/ui/card";
import { TextField } from "~/ui/fields";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Password");
export const loader = page(viewPasswordForm);
export const action = form(changePassword, {
  next: (_, returnTo) => returnTo ?? "/settings",
  toast: "Password changed",
});

export default function ChangePassword(): ReactElement {
  const { email } = useLoaderData<typeof loader>();
  return (
    <SettingsPage
      title="Password"
      lead="Changing it ends your other sessions."
      mends={["password-expired"]}
    >
      <Card>
        <PasswordForm email={email}>
          <TextField
            name="currentPassword"
            type="password"
            label="Current password"
            autoComplete="current-password"
          />
        </PasswordForm>
      </Card>
    </SettingsPage>
  );
}
