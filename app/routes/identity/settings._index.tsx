import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { FACTOR_LABELS } from "~/identity/factor-labels";
import { editProfile, viewSettings } from "~/identity/settings/profile.server";
import { cancelOwnFactorReset } from "~/identity/settings/second-factor.server";
import { Shortfalls } from "~/identity/settings/settings-page";
import { Select, TextField } from "~/ui/fields";
import { FormCard, SideAction } from "~/ui/form-card";
import { LinkList } from "~/ui/link-list";
import { Page, titled } from "~/ui/page";
import { Moment } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("My settings");
export const loader = page(viewSettings);
export const action = forms({
  "": intent(editProfile, { toast: "Settings saved" }),
  "cancel-reset": intent(cancelOwnFactorReset, { toast: "The reset has been cancelled" }),
});

const AS_THE_BANK = { value: "", label: "As each bank has it" };

export default function Settings(): ReactElement {
  const { login, hasPasskeys, timeZones, locales } = useLoaderData<typeof loader>();
  return (
    <Page narrow title="My settings">
      <Shortfalls />
      {login.factorResetAt && (
        <SideAction intent="cancel-reset" label="Cancel the reset">
          The operator has been asked to remove your authenticator and passkeys, and may from{" "}
          <Moment at={login.factorResetAt} locale="en-GB" timeZone="UTC" />. Cancel that if it was
          not you.
        </SideAction>
      )}
      <FormCard submit="Save changes">
        <TextField name="name" label="Name" defaultValue={login.name} autoComplete="name" />
        <Select
          name="timeZone"
          label="Time zone"
          choices={[AS_THE_BANK, ...timeZones]}
          defaultValue={login.timeZone}
          hint="For times of day. A business date is always its bank's."
        />
        <Select
          name="locale"
          label="Number and date format"
          choices={[AS_THE_BANK, ...locales]}
          defaultValue={login.locale}
        />
      </FormCard>
      <LinkList
        title="Signing in"
        links={[
          ["Email address", "/settings/email", login.email],
          ["Password", "/settings/password", "Changing it signs you out elsewhere"],
          ["Second factor", "/settings/second-factor", FACTOR_LABELS[login.secondFactor]],
          [
            "Passkeys",
            "/settings/passkeys",
            hasPasskeys
              ? "You can sign in with one"
              : "None: add one to sign in without a password",
          ],
          ["Sessions", "/settings/sessions", "Where you are signed in"],
          [
            "Allow-list",
            "/settings/networks",
            login.networksEnforced ? "On: only from your listed networks" : "Off: from any network",
          ],
        ]}
      />
    </Page>
  );
}
