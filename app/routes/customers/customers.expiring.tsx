import { useLoaderData } from "@remix-run/react";
import { FileCheck } from "lucide-react";
import type { ReactElement } from "react";
import { DOCUMENT_KINDS, EXPIRING_DAYS } from "~/customers/document-kinds";
import { listExpiringDocuments } from "~/customers/identity-documents.server";
import { Badge } from "~/ui/badge";
import { EmptyState } from "~/ui/empty-state";
import { List } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { Day } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Expiring documents");
export const loader = page(listExpiringDocuments);

export default function ExpiringDocuments(): ReactElement {
  const { documents, today, locale } = useLoaderData<typeof loader>();
  return (
    <Page
      title="Expiring documents"
      trail={[["Customers", "/customers"]]}
      lead={`Those that have expired, or will within ${EXPIRING_DAYS} days. One leaves this list when a later one of its kind is on file.`}
    >
      <List
        caption="Identity documents, the earliest to expire first"
        page={documents}
        searchLabel="Name, email, phone or identity number"
        columns={[
          {
            heading: "Customer",
            cell: ({ customerId, name, kind }) => (
              <Named to={`/customers/${customerId}`} name={name}>
                {DOCUMENT_KINDS[kind]}
              </Named>
            ),
          },
          { heading: "Phone", wide: true, cell: ({ phone }) => phone },
          {
            heading: "Expires",
            right: true,
            cell: ({ expiresOn }) => (
              <>
                {expiresOn < today && <Badge tone="bad">Expired</Badge>}{" "}
                <Day date={expiresOn} locale={locale} />
              </>
            ),
          },
        ]}
        empty={
          <EmptyState icon={FileCheck} title="Nothing is about to expire">
            Identity documents are uploaded on a customer's page, each with its expiry.
          </EmptyState>
        }
      />
    </Page>
  );
}
