import { useLoaderData } from "@remix-run/react";
import { Landmark } from "lucide-react";
import type { ReactElement } from "react";
import { listOpenBanks } from "~/accounts/applications/apply.server";
import { EmptyState } from "~/ui/empty-state";
import { List } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { page } from "~/web/page.server";

export const meta = titled("Apply for an account");
export const loader = page(listOpenBanks);

export default function ChooseBank(): ReactElement {
  const { banks } = useLoaderData<typeof loader>();
  return (
    <Page
      title="Apply for an account"
      trail={[["Accounts", "/accounts"]]}
      lead="Anyone can open a bank here, so choose one that you know."
    >
      <List
        caption="Banks that take applications"
        page={banks}
        searchLabel="Bank's name"
        columns={[
          {
            heading: "Bank",
            cell: ({ id, name, address }) => (
              <Named to={`/apply/${id}`} name={name}>
                {address.replaceAll("\n", ", ")}
              </Named>
            ),
          },
          { heading: "Currency", right: true, cell: ({ currency }) => currency },
        ]}
        empty={
          <EmptyState icon={Landmark} title="No bank is taking applications">
            A branch can still open an account for you in person.
          </EmptyState>
        }
      />
    </Page>
  );
}
