import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { setMailLook, viewMailLook } from "~/banks/set-mail-look.server";
import { Facts } from "~/ui/card";
import { Checkbox } from "~/ui/checkboxes";
import { EmailField, FileField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("The bank's mail");
export const loader = page(viewMailLook);
export const action = form(setMailLook, { toast: "Saved" });

export default function MailLook(): ReactElement {
  const { name, replyTo, senderAddress, hasLogo, formKey } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="The bank's mail"
      trail={[["Bank details", "/bank"]]}
      lead="Sign-in codes and password resets come from the portal, since a login may span banks."
    >
      <FormCard multipart submit="Save changes">
        <Facts facts={[["Sent as", `${name}, from ${senderAddress ?? "the portal's address"}`]]} />
        <EmailField name="replyTo" label="Replies go to" optional defaultValue={replyTo} />
        {hasLogo && (
          <div className="flex items-center gap-4">
            <img
              key={formKey}
              src={`/bank/logo?${formKey}`}
              alt="The present logo"
              className="h-10 max-w-48 rounded bg-[#fff] object-contain"
            />
            <Checkbox name="removeLogo" label="Remove it" />
          </div>
        )}
        <FileField
          name="file"
          label="Logo"
          optional
          accept="image/png,image/jpeg"
          hint="A PNG or JPEG of up to 100 KiB. It is shown 40 pixels high."
        />
      </FormCard>
    </Page>
  );
}
