import { useLoaderData } from "@remix-run/react";
import { FileCheck } from "lucide-react";
import type { ReactElement } from "react";
import { listWaitingDocuments } from "~/accounts/documents/list-documents.server";
import { StatusBadge } from "~/accounts/status-badge";
import { EmptyState } from "~/ui/empty-state";
import { List } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { Moment } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Documents to review");
export const loader = page(listWaitingDocuments);

export default function DocumentQueue(): ReactElement {
  const { documents } = useLoaderData<typeof loader>();
  return (
    <Page title="Documents to review" lead="The oldest is first.">
      <List
        caption="Documents to review"
        page={documents}
        searchLabel="Holder or account number"
        columns={[
          {
            heading: "Holder",
            cell: ({ accountId, holderName, fileName }) => (
              <Named to={`/accounts/${accountId}/documents`} name={holderName}>
                {fileName}
              </Named>
            ),
          },
          { heading: "Branch", wide: true, cell: ({ branchName }) => branchName },
          { heading: "Account", wide: true, cell: ({ status }) => <StatusBadge status={status} /> },
          {
            heading: "Uploaded",
            right: true,
            cell: (document) => <Moment at={document.uploadedAt} {...document} />,
          },
        ]}
        empty={
          <EmptyState icon={FileCheck} title="Nothing to review">
            Documents that holders upload wait here until somebody accepts them or asks again.
          </EmptyState>
        }
      />
    </Page>
  );
}
