import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { confirmEmailChange, viewEmailChange } from "~/identity/settings/change-email.server";
import { ButtonLink, Submit } from "~/ui/button";
import { EntryPage } from "~/ui/entry-page";
import { Form } from "~/ui/form";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Confirm your address");
export const loader = page(viewEmailChange);
export const action = form(confirmEmailChange, {
  next: "/login?returnTo=/settings",
  toast: "Your address has been changed",
});

export default function ConfirmEmail(): ReactElement {
  const { email } = useLoaderData<typeof loader>();
  if (!email) {
    return (
      <EntryPage
        title="This link no longer works"
        lead="It has been used, has run out or was cancelled."
      >
        <ButtonLink look="primary" to="/settings">
          Go to my settings
        </ButtonLink>
      </EntryPage>
    );
  }
  return (
    <EntryPage title="Confirm your address" lead={`You will sign in as ${email} from now on.`}>
      <Form>
        <Submit>Confirm this address</Submit>
      </Form>
    </EntryPage>
  );
}
