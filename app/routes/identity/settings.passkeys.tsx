import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import {
  addPasskey,
  listPasskeys,
  removePasskey,
  renamePasskey,
} from "~/identity/passkeys/manage-passkeys.server";
import { PasskeyButton } from "~/identity/passkeys/passkey-button";
import { proveWithPasskey } from "~/identity/passkeys/use-passkey.server";
import { SettingsPage } from "~/identity/settings/settings-page";
import { ButtonLink, Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { TextField } from "~/ui/fields";
import { Form, FormActions, useFormReply } from "~/ui/form";
import { RowAction } from "~/ui/form-card";
import { useFrame } from "~/ui/frame-data";
import { titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { Moment } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Passkeys");
export const loader = page(listPasskeys);
export const action = forms({
  add: intent(addPasskey, {
    next: (_, returnTo) => returnTo ?? "/settings/passkeys",
    toast: "Passkey added",
  }),
  passkey: intent(proveWithPasskey, {
    credentials: (credentials) => credentials,
    next: (_, returnTo) => returnTo ?? "/settings/passkeys",
  }),
  rename: intent(renamePasskey, { toast: "Passkey renamed" }),
  remove: intent(removePasskey, { toast: "Passkey removed" }),
});

const WHEN = { locale: "en-GB", timeZone: "UTC" };

export default function Passkeys(): ReactElement {
  const { passkeys, provedRecently } = useLoaderData<typeof loader>();
  const fallsShort = useFrame().viewer?.shortfalls.some(({ code }) => code === "passkey-needed");
  const mustUseOne = fallsShort && passkeys.length > 0;
  const renaming = useFormReply()?.values.passkeyId;
  return (
    <SettingsPage
      title="Passkeys"
      lead="Sign in with your device's PIN, fingerprint or face, and no password or code. A false site cannot use them."
      mends={["passkey-needed"]}
    >
      {mustUseOne && (
        <PasskeyButton purpose="prove" intent="passkey" look="primary">
          Use your passkey
        </PasskeyButton>
      )}
      {passkeys.length > 0 && (
        <Card flush>
          <ul className="divide-y">
            {passkeys.map(({ id, name, createdAt, lastUsedAt }) => (
              <li key={id} className="px-4 py-3 sm:px-5">
                <div className="flex items-center gap-3">
                  <div className="min-w-0 flex-1">
                    <Named name={name}>
                      {lastUsedAt ? "Last used" : "Added"}{" "}
                      <Moment at={lastUsedAt ?? createdAt} {...WHEN} />
                    </Named>
                  </div>
                  <RowAction intent="remove" about={{ passkeyId: id }} whose={name}>
                    Remove
                  </RowAction>
                </div>
                <details open={renaming === id}>
                  <summary className="link cursor-pointer py-1 text-[13px]">
                    Rename<span className="sr-only"> {name}</span>
                  </summary>
                  <Form intent="rename" about={{ passkeyId: id }} className="grid gap-3 py-2">
                    <TextField name="name" label="New name" defaultValue={name} />
                    <FormActions>
                      <Submit look="secondary">Save name</Submit>
                    </FormActions>
                  </Form>
                </details>
              </li>
            ))}
          </ul>
        </Card>
      )}
      {!mustUseOne && (
        <Card title="Add a passkey">
          <noscript>Passkeys need JavaScript.</noscript>
          {provedRecently ? (
            <Form intent="add">
              <TextField
                name="name"
                label="Name"
                optional
                hint="Such as Work laptop, or My phone."
              />
              <PasskeyButton purpose="add" intent="add" fields={["name"]} look="primary" takesEnter>
                Add passkey
              </PasskeyButton>
            </Form>
          ) : (
            <ButtonLink look="primary" to="/login/code?fresh=yes&returnTo=/settings/passkeys">
              Confirm that it is you first
            </ButtonLink>
          )}
        </Card>
      )}
    </SettingsPage>
  );
}
