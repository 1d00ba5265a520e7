import { useLoaderData } from "@remix-run/react";
import { BookOpen } from "lucide-react";
import type { ReactElement } from "react";
import { listJournals } from "~/books/view-entries.server";
import { Badge } from "~/ui/badge";
import { ButtonLink } from "~/ui/button";
import { EmptyState } from "~/ui/empty-state";
import { useMay } from "~/ui/frame-data";
import { List } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { Day } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Journals");
export const loader = page(listJournals);

export default function Journals(): ReactElement {
  const { journals } = useLoaderData<typeof loader>();
  const mayPost = useMay("journal.post");
  return (
    <Page
      title="Journals"
      trail={[["Books", "/books"]]}
      actions={
        mayPost && (
          <ButtonLink look="primary" to="/books/journals/new">
            New journal
          </ButtonLink>
        )
      }
    >
      <List
        page={journals}
        caption="Journals, the latest first"
        searchLabel="Search journals"
        empty={
          <EmptyState icon={BookOpen} title="No journals yet">
            A journal records what no customer did, such as capital, rent or salaries.
          </EmptyState>
        }
        columns={[
          {
            heading: "Journal",
            cell: ({ id, description, reference, reversed }) => (
              <Named to={`/books/entries/${id}`} name={description}>
                {reference} {reversed && <Badge tone="caution">Reversed</Badge>}
              </Named>
            ),
          },
          {
            heading: "Date",
            wide: true,
            cell: ({ date, amount }) => <Day date={date} locale={amount.locale} />,
          },
          { heading: "Amount", amount: (row) => row.amount },
        ]}
      />
    </Page>
  );
}
