import { useLoaderData, useSearchParams } from "@remix-run/react";
import type { ReactElement } from "react";
import { enterCode } from "~/identity/enter-code.server";
import { PasskeyButton } from "~/identity/passkeys/passkey-button";
import { proveWithPasskey } from "~/identity/passkeys/use-passkey.server";
import { sendCode } from "~/identity/send-code.server";
import { viewAttempt } from "~/identity/view-attempt.server";
import { ButtonLink, Submit } from "~/ui/button";
import { EntryPage, MailboxNotice } from "~/ui/entry-page";
import { TextField } from "~/ui/fields";
import { Form } from "~/ui/form";
import { titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { SignOut } from "~/web/frame/sign-out";
import { page } from "~/web/page.server";
import { withReturnTo } from "~/web/return-to";

export const meta = titled("Enter your code");
export const loader = page(viewAttempt, {
  elsewhere: ({ stage }, returnTo) => stage === "signed-in" && (returnTo ?? "/home"),
});
export const action = forms({
  "": intent(enterCode, {
    credentials: (credentials) => credentials,
    next: (_, returnTo) => returnTo ?? "/home",
  }),
  passkey: intent(proveWithPasskey, {
    credentials: (credentials) => credentials,
    next: (_, returnTo) => returnTo ?? "/home",
  }),
  send: intent(sendCode, { toast: "The code is on its way" }),
});

export default function EnterCode(): ReactElement {
  const attempt = useLoaderData<typeof loader>();
  const [query] = useSearchParams();
  const footer = <SignOut label="Sign in as someone else" />;
  const orPasskey = "hasPasskeys" in attempt && attempt.hasPasskeys && (
    <PasskeyButton purpose="prove" intent="passkey">
      Use a passkey instead
    </PasskeyButton>
  );

  if (attempt.stage === "code-not-sent") {
    return (
      <EntryPage
        title={query.has("fresh") ? "Confirm that it is you" : "Welcome back"}
        lead={
          query.has("fresh")
            ? `This needs a fresh code, which we send to ${attempt.email}.`
            : `You have been away a while. To carry on as ${attempt.email}, confirm that it is you.`
        }
        footer={footer}
      >
        <Form intent="send">
          <Submit>Email me a code</Submit>
        </Form>
        {orPasskey}
      </EntryPage>
    );
  }
  if (attempt.stage === "authenticator") {
    return (
      <EntryPage
        title="Enter your code"
        lead="Use the six digits in your authenticator app, or one of your recovery codes."
        footer={footer}
      >
        <Form>
          <TextField
            name="code"
            label="Code"
            autoComplete="one-time-code"
            autoCapitalize="characters"
            spellCheck={false}
            autoFocus
            className="text-center font-medium tabular-nums"
          />
          <Submit>Sign in</Submit>
        </Form>
        {orPasskey}
      </EntryPage>
    );
  }
  if (attempt.stage !== "code-sent") {
    return (
      <EntryPage title="This sign-in has ended" lead="Give your password again to get a new code.">
        <ButtonLink look="primary" to={withReturnTo("/login", query.get("returnTo"))}>
          Sign in again
        </ButtonLink>
      </EntryPage>
    );
  }
  return (
    <EntryPage
      title="Enter your code"
      lead={`We have sent six digits to ${attempt.email}. They work for ten minutes.`}
      footer={footer}
    >
      <MailboxNotice />
      <Form>
        <TextField
          name="code"
          label="Code"
          inputMode="numeric"
          autoComplete="one-time-code"
          autoFocus
          className="text-center font-medium text-xl! tabular-nums tracking-[0.3em]"
        />
        <Submit>Sign in</Submit>
      </Form>
      {orPasskey}
      <Form intent="send" className="text-center">
        <Submit look="quiet">Send the code again</Submit>
      </Form>
    </EntryPage>
  );
}
