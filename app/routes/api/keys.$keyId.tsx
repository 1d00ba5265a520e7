import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { labelOf } from "~/access/model/roles";
import { KEY_KINDS } from "~/api/keys/key-kinds";
import { KeyState, keyShown } from "~/api/keys/key-parts";
import {
  confirmKey,
  revokeKey,
  rotateKey,
  signCallback,
  viewKey,
} from "~/api/keys/manage-keys.server";
import { tieKey } from "~/api/keys/tie-key.server";
import { Submit } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { Select, TextField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { SideAction } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { Moment } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Key");
export const loader = page(viewKey);
export const action = forms({
  rotate: intent(rotateKey, { shows: keyShown }),
  unpause: intent(confirmKey, { toast: "The key works again" }),
  tie: intent(tieKey, { toast: "Key tied" }),
  revoke: intent(revokeKey, { toast: "Key revoked" }),
  callback: intent(signCallback, {
    shows: ({ keyId, url }) => ({
      title: "The callback address",
      note: "Whoever has it can pay into this account. Keep it as you would a password.",
      secrets: [url],
      next: `/keys/${keyId}`,
    }),
  }),
});

export default function KeyPage(): ReactElement {
  const { key, tie, bank } = useLoaderData<typeof loader>();
  const {
    id,
    name,
    kind,
    state,
    creator,
    branchName,
    permissions,
    origins,
    networks,
    expiresAt,
    lastUsedAt,
  } = key;
  const live = state === "live" || state === "paused";
  return (
    <Page
      narrow
      title={name}
      trail={[
        ["Connections", "/connections"],
        ["Keys", "/keys"],
      ]}
      lead={KEY_KINDS[kind].hint}
    >
      {state === "paused" && (
        <SideAction intent="unpause" label="Confirm key">
          The password of {creator} was blocked, so this key is paused until an owner confirms it.
        </SideAction>
      )}
      <Card title={`${KEY_KINDS[kind].label} key`} action={<KeyState state={state} />}>
        <Facts
          facts={[
            [
              "Key id",
              <code key="id" className="wrap-anywhere select-all">
                {id}
              </code>,
            ],
            ["Acts as", creator],
            ["May", permissions.map((permission) => labelOf(permission)).join("\n")],
            ["At", kind === "link" ? "One account" : (branchName ?? "The whole bank")],
            ["Origins", origins.join("\n") || null],
            ["Networks", networks.map(({ range }) => range).join("\n") || "Any"],
            ["Expires", <Moment key="expires" at={expiresAt} {...bank} />],
            ["Last used", lastUsedAt ? <Moment key="used" at={lastUsedAt} {...bank} /> : "Never"],
          ]}
        />
      </Card>
      {live && kind === "service" && permissions.includes("account.deposit") && (
        <Card title="Callback address">
          <Form intent="callback">
            <TextField
              name="accountNumber"
              label="Account number"
              inputMode="numeric"
              hint="For a service that can be given only an address. It pays into this one account."
            />
            <FormActions>
              <Submit look="secondary">Make address</Submit>
            </FormActions>
          </Form>
        </Card>
      )}
      {live && (kind === "site" || kind === "service") && (
        <Card title="In the books">
          <Form intent="tie">
            <Select
              name="chartAccountId"
              label="Its money goes to"
              choices={tie.choices}
              defaultValue={tie.chosen}
              hint="For a gateway, choose where it really pays you, so that its deposits do not count as cash."
            />
            <FormActions>
              <Submit look="secondary">Tie key</Submit>
            </FormActions>
          </Form>
        </Card>
      )}
      {live && (kind === "site" || kind === "service") && (
        <SideAction intent="rotate" label="Rotate secret">
          It gets a new secret, and the old one stops at once.
        </SideAction>
      )}
      {live && (
        <SideAction intent="revoke" label="Revoke key">
          It stops working for good.
        </SideAction>
      )}
    </Page>
  );
}
