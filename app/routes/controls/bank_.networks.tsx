import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import {
  addBankNetwork,
  removeBankNetwork,
  setBankNetworks,
  viewBankNetworks,
} from "~/controls/policy/bank-networks.server";
import { AllowListCards } from "~/identity/allow-list-cards";
import { Checkbox } from "~/ui/checkboxes";
import { Page, titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Allow-list");
export const loader = page(viewBankNetworks);
export const action = forms({
  "": intent(addBankNetwork, { toast: "Network added" }),
  remove: intent(removeBankNetwork, { toast: "Network removed" }),
  enforce: intent(setBankNetworks, { toast: "Allow-list saved" }),
});

export default function BankNetworks(): ReactElement {
  const { enforced, skipCode, ...list } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="Allow-list"
      trail={[["Controls", "/controls"]]}
      lead="For staff and owners, on every request. Customers are not affected."
    >
      <AllowListCards {...list}>
        <Checkbox
          name="enforce"
          label="Staff can work only from these networks"
          defaultChecked={enforced}
        />
        <Checkbox
          name="skipCode"
          label="Ask for no sign-in code inside them"
          defaultChecked={skipCode}
        />
      </AllowListCards>
    </Page>
  );
}
