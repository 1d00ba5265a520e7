import type { ReactElement } from "react";
import { viewConnections } from "~/api/keys/manage-keys.server";
import { LinkList } from "~/ui/link-list";
import { Page, titled } from "~/ui/page";
import { page } from "~/web/page.server";

export const meta = titled("Connections");
export const loader = page(viewConnections);

export default function Connections(): ReactElement {
  return (
    <Page narrow title="Connections" lead="Bring your accounts in, and connect your other systems.">
      <LinkList
        links={[
          ["Imports", "/imports", "Customers, accounts and balances from a CSV or XLSX file"],
          ["Keys", "/keys", "For your servers, your services and your website"],
          ["Webhooks", "/webhooks", "Tell another system when something happens"],
          ["API reference", "/api", "Every address, with its fields"],
        ]}
      />
    </Page>
  );
}
