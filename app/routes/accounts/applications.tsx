import { useLoaderData } from "@remix-run/react";
import { Inbox } from "lucide-react";
import type { ReactElement } from "react";
import { listApplications } from "~/accounts/applications/list-applications.server";
import { StatusBadge } from "~/accounts/status-badge";
import { EmptyState } from "~/ui/empty-state";
import { List } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Applications");
export const loader = page(listApplications);

export default function Applications(): ReactElement {
  const { applications, branches } = useLoaderData<typeof loader>();
  return (
    <Page title="Applications" lead="The oldest is first.">
      <List
        caption="Applications to decide"
        page={applications}
        searchLabel="Name, email or identity number"
        filters={[{ name: "branchId", label: "Branch", all: "All branches", choices: branches }]}
        columns={[
          {
            heading: "Applicant",
            cell: ({ id, holderName, email }) => (
              <Named to={`/accounts/${id}/application`} name={holderName}>
                {email}
              </Named>
            ),
          },
          { heading: "Branch", wide: true, cell: ({ branchName }) => branchName },
          {
            heading: "Applied",
            wide: true,
            cell: ({ openedOn, locale }) => <Day date={openedOn} locale={locale} />,
          },
          { heading: "Stage", wide: true, cell: (row) => <StatusBadge {...row} /> },
          {
            heading: "For",
            right: true,
            cell: ({ typeName, requested }) => (
              <Named name={typeName}>{requested && <Amount money={requested} />}</Named>
            ),
          },
        ]}
        empty={
          <EmptyState icon={Inbox} title="No applications wait">
            When a customer applies online for an account at your branches, you decide it here.
          </EmptyState>
        }
      />
    </Page>
  );
}
