import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { AllowListCards } from "~/identity/allow-list-cards";
import {
  addOwnNetwork,
  enforceOwnNetworks,
  removeOwnNetwork,
  viewOwnNetworks,
} from "~/identity/settings/own-networks.server";
import { SettingsPage } from "~/identity/settings/settings-page";
import { Checkbox } from "~/ui/checkboxes";
import { titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("My allow-list");
export const loader = page(viewOwnNetworks);
export const action = forms({
  "": intent(addOwnNetwork, { toast: "Network added" }),
  remove: intent(removeOwnNetwork, { toast: "Network removed" }),
  enforce: intent(enforceOwnNetworks, { toast: "Allow-list saved" }),
});

export default function OwnNetworks(): ReactElement {
  const { enforced, ...list } = useLoaderData<typeof loader>();
  return (
    <SettingsPage
      title="My allow-list"
      lead="Use it only if your address is fixed. If that changes, only the operator of the host can let you in again."
    >
      <AllowListCards {...list}>
        <Checkbox
          name="enforce"
          label="My login works only from these networks"
          defaultChecked={enforced}
        />
      </AllowListCards>
    </SettingsPage>
  );
}
