import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { setBankSender, suspendBank, viewBankAsOperator } from "~/operator/operate-banks.server";
import { EmailField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { SuspensionCard } from "~/ui/suspension-card";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Bank");
export const loader = page(viewBankAsOperator);
export const action = forms({
  "": intent(setBankSender, { toast: "Sender saved" }),
  suspend: intent(suspendBank, {
    toast: ({ suspended }) => `Bank ${suspended ? "suspended" : "reinstated"}`,
  }),
});

export default function OperatedBank(): ReactElement {
  const { name, suspended, owners, senderAddress } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title={name}
      trail={[["Banks", "/operator"]]}
      lead={`Owned by ${owners.join(", ")}`}
    >
      <FormCard submit="Save sender">
        <EmailField
          name="senderAddress"
          label="Its mail is sent from"
          optional
          defaultValue={senderAddress}
          hint="The host's mail server must be allowed to send as this address. Leave it empty for the portal's own."
        />
      </FormCard>
      <SuspensionCard what="bank" suspended={suspended}>
        A suspended bank is view-only for everybody. Its owners are told the reason.
      </SuspensionCard>
    </Page>
  );
}
