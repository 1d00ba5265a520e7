import { useLoaderData } from "@remix-run/react";
import { ReceiptText } from "lucide-react";
import type { ReactElement } from "react";
import { CHEQUE_LABELS, ChequeBadge } from "~/counter/cheques/cheque-badge";
import { listCheques } from "~/counter/cheques/list-cheques.server";
import { ButtonLink } from "~/ui/button";
import { EmptyState } from "~/ui/empty-state";
import { List } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { PrintButton } from "~/ui/print-button";
import { Named } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import { choicesFrom } from "~/values/choice";
import { page } from "~/web/page.server";

export const meta = titled("Cheques");
export const loader = page(listCheques);

export default function Cheques(): ReactElement {
  const { cheques, inClearing } = useLoaderData<typeof loader>();
  return (
    <Page
      title="Cheques"
      lead={
        <>
          <Amount money={inClearing} /> is in clearing.
        </>
      }
      actions={
        <>
          <ButtonLink to="/cheques?status=cleared">Cleared</ButtonLink>
          <PrintButton />
        </>
      }
    >
      <List
        page={cheques}
        caption="Cheques, oldest first"
        searchLabel="Find a cheque by its number"
        filters={[
          {
            name: "status",
            label: "Status",
            all: "In clearing",
            choices: choicesFrom(CHEQUE_LABELS),
          },
        ]}
        empty={
          <EmptyState icon={ReceiptText} title="No cheque is in clearing">
            One that is taken at the counter waits here until it clears or comes back.
          </EmptyState>
        }
        columns={[
          {
            heading: "Cheque",
            cell: ({ id, number, holderName }) => (
              <Named to={`/cheques/${id}`} name={number}>
                {holderName}
              </Named>
            ),
          },
          {
            heading: "Taken",
            wide: true,
            cell: ({ receivedOn }) => <Day date={receivedOn} locale={inClearing.locale} />,
          },
          { heading: "Status", cell: ({ status }) => <ChequeBadge status={status} /> },
          { heading: "Amount", amount: (row) => row.amount },
        ]}
      />
    </Page>
  );
}
