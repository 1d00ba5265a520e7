import { useLoaderData } from "@remix-run/react";
import { FileUp } from "lucide-react";
import type { ReactElement } from "react";
import { IMPORT_STATUSES } from "~/imports/findings";
import { listImports } from "~/imports/view-imports.server";
import { Badge } from "~/ui/badge";
import { ButtonLink } from "~/ui/button";
import { Card } from "~/ui/card";
import { EmptyState } from "~/ui/empty-state";
import { Pager } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named, Table } from "~/ui/table";
import { Moment } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Imports");
export const loader = page(listImports);

export default function Imports(): ReactElement {
  const { imports, bank } = useLoaderData<typeof loader>();
  return (
    <Page
      title="Imports"
      trail={[["Connections", "/connections"]]}
      actions={
        <ButtonLink look="primary" to="/imports/new">
          Import a file
        </ButtonLink>
      }
    >
      {imports.rows.length === 0 ? (
        <EmptyState
          icon={FileUp}
          title="Nothing imported yet"
          action={<ButtonLink to="/imports/new">Start</ButtonLink>}
        >
          Bring your customers, their accounts and their balances from your old system.
        </EmptyState>
      ) : (
        <Card flush>
          <Table
            caption="Imports"
            rows={imports.rows}
            columns={[
              {
                heading: "File",
                cell: ({ id, fileName, uploadedAt }) => (
                  <Named to={`/imports/${id}`} name={fileName}>
                    <Moment at={uploadedAt} {...bank} />
                  </Named>
                ),
              },
              {
                heading: "Status",
                right: true,
                cell: ({ status }) => (
                  <Badge tone={IMPORT_STATUSES[status].tone}>{IMPORT_STATUSES[status].label}</Badge>
                ),
              },
            ]}
          />
        </Card>
      )}
      <Pager {...imports} />
    </Page>
  );
}
