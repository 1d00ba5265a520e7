import type { ReactElement, ReactNode } from "react";
import { Submit } from "~/ui/button";
import { TextField } from "~/ui/fields";
import { Form } from "~/ui/form";

export function PasswordForm({
  email,
  children,
}: {
  email: string;
  children?: ReactNode;
}): ReactElement {
  return (
    <Form>
      {/* Tells a password manager whose password this is. */}
      <input hidden readOnly autoComplete="username" value={email} />
      {children}
      <TextField
        name="password"
        type="password"
        label="New password"
        autoComplete="new-password"
        hint="At least 12 characters. A few unrelated words work well."
      />
      <TextField
        name="confirmPassword"
        type="password"
        label="Type it again"
        autoComplete="new-password"
      />
      <Submit>Save password</Submit>
    </Form>
  );
}
