import { Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { PasswordForm } from "~/identity/password-form";
import { choosePassword } from "~/onboarding/choose-password.server";
import { resendLink } from "~/onboarding/resend-link.server";
import { viewLink } from "~/onboarding/view-link.server";
import { Banner } from "~/ui/banner";
import { ButtonLink, Submit } from "~/ui/button";
import { EntryPage } from "~/ui/entry-page";
import { TextField } from "~/ui/fields";
import { Form } from "~/ui/form";
import { useFrame } from "~/ui/frame-data";
import { titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { SignOut } from "~/web/frame/sign-out";
import { page } from "~/web/page.server";

export const meta = titled("Choose a password");
export const loader = page(viewLink, {
  elsewhere: (link) => link.state === "accept" && link.signedIn && "/invitations",
});
export const action = forms({
  "": intent(choosePassword, {
    credentials: (credentials) => credentials,
    next: ({ home }) => home ?? "/login",
    toast: ({ session }) => (session ? "Password saved" : "Password saved. You can now sign in."),
  }),
  resend: intent(resendLink, { next: "/check-mail" }),
});

export default function ChoosePassword(): ReactElement {
  const link = useLoaderData<typeof loader>();
  const { viewer } = useFrame();

  switch (link.state) {
    case "spent":
      return (
        <EntryPage
          title="This link no longer works"
          lead="It has been used, or was withdrawn. If you have chosen a password, sign in with it."
          footer={
            <Link to="/forgot-password" className="link">
              Ask for a new link
            </Link>
          }
        >
          <ButtonLink look="primary" to="/login">
            Go to sign-in
          </ButtonLink>
        </EntryPage>
      );
    case "expired":
      return (
        <EntryPage title="This link has run out" lead="We can send a new one to the same address.">
          <Form intent="resend">
            <Submit>Send a new link</Submit>
          </Form>
        </EntryPage>
      );
    case "on-hold":
      return <EntryPage title="This invitation must wait" lead={link.reason} />;
    case "accept":
      return (
        <EntryPage
          title={`${link.bankName} has invited you`}
          lead={`${link.email} already has a login, and its password stays as it is.`}
        >
          {link.conflict && <Banner tone="caution">{link.conflict}</Banner>}
          {!link.conflict && viewer && <SignOut label={`Sign out ${viewer.email} first`} />}
          {!link.conflict && !viewer && (
            <ButtonLink look="primary" to="/login?returnTo=/invitations">
              Sign in to accept
            </ButtonLink>
          )}
        </EntryPage>
      );
    case "join":
      return (
        <EntryPage
          title="Choose a password"
          lead={`This accepts the invitation from ${link.bankName}. You will sign in as ${link.email}.`}
        >
          <PasswordForm email={link.email}>
            {link.asksName && (
              <TextField name="name" label="Your name" autoComplete="name" optional />
            )}
          </PasswordForm>
        </EntryPage>
      );
    case "found-bank":
      return (
        <EntryPage
          title="Choose a password"
          lead={`This opens ${link.bankName}. You will sign in as ${link.email}.`}
        >
          <PasswordForm email={link.email}>
            {link.nameTaken && (
              <TextField
                name="bankName"
                label="Bank name"
                hint="Another bank has taken your name since you signed up. Choose a new one."
              />
            )}
          </PasswordForm>
        </EntryPage>
      );
    case "register":
      return (
        <EntryPage title="Choose a password" lead={`You will sign in as ${link.email}.`}>
          <PasswordForm email={link.email} />
        </EntryPage>
      );
    case "reset":
      return (
        <EntryPage title="Choose a new password" lead={`This signs ${link.email} out everywhere.`}>
          <PasswordForm email={link.email} />
        </EntryPage>
      );
  }
}
