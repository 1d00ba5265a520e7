import { Link } from "@remix-run/react";
import type { ReactElement } from "react";
import { PasskeyButton } from "~/identity/passkeys/passkey-button";
import { signInWithPasskey } from "~/identity/passkeys/use-passkey.server";
import { signIn } from "~/identity/sign-in.server";
import { viewPublicPage } from "~/identity/view-public-page.server";
import { Submit } from "~/ui/button";
import { Checkbox } from "~/ui/checkboxes";
import { EntryPage } from "~/ui/entry-page";
import { EmailField, TextField } from "~/ui/fields";
import { Form } from "~/ui/form";
import { useFrame } from "~/ui/frame-data";
import { titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";
import { withReturnTo } from "~/web/return-to";

export const meta = titled("Sign in");
export const loader = page(viewPublicPage, {
  elsewhere: ({ signedIn }, returnTo) => signedIn && (returnTo ?? "/home"),
});
export const action = forms({
  "": intent(signIn, {
    credentials: (credentials) => credentials,
    next: ({ codeOwed }, returnTo) =>
      codeOwed ? withReturnTo("/login/code", returnTo) : (returnTo ?? "/home"),
  }),
  passkey: intent(signInWithPasskey, {
    credentials: (credentials) => credentials,
    next: (_, returnTo) => returnTo ?? "/home",
  }),
});

export default function SignIn(): ReactElement {
  const { takesNewBanks } = useFrame();
  return (
    <EntryPage
      title="Sign in"
      footer={
        <>
          New here?{" "}
          <Link to="/register" className="link">
            Become a customer
          </Link>
          {takesNewBanks && (
            <>
              {" "}
              or{" "}
              <Link to="/signup" className="link">
                open a bank
              </Link>
            </>
          )}
        </>
      }
    >
      <Form>
        <EmailField name="email" label="Email" autoComplete="username" />
        <TextField
          name="password"
          type="password"
          label="Password"
          autoComplete="current-password"
        />
        <div className="flex flex-wrap items-center justify-between gap-2">
          <Checkbox name="remember" label="Stay signed in" />
          <Link to="/forgot-password" className="link py-0.5">
            Forgot your password?
          </Link>
        </div>
        <Submit>Continue</Submit>
        <PasskeyButton purpose="sign-in" intent="passkey" fields={["remember"]}>
          Use a passkey
        </PasskeyButton>
      </Form>
    </EntryPage>
  );
}
