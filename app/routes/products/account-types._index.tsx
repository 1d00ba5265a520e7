import { useLoaderData } from "@remix-run/react";
import { Percent } from "lucide-react";
import type { ReactElement } from "react";
import { describeKind, KIND_LABELS } from "~/products/kinds";
import { listAccountTypes } from "~/products/list-account-types.server";
import { Badge } from "~/ui/badge";
import { ButtonLink } from "~/ui/button";
import { EmptyState } from "~/ui/empty-state";
import { List } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { Rate } from "~/ui/values";
import { choicesFrom } from "~/values/choice";
import { page } from "~/web/page.server";

export const meta = titled("Account types");
export const loader = page(listAccountTypes);

export default function AccountTypes(): ReactElement {
  const { types, locale } = useLoaderData<typeof loader>();
  return (
    <Page
      title="Account types"
      actions={
        <ButtonLink look="primary" to="/account-types/new">
          New account type
        </ButtonLink>
      }
    >
      <List
        caption="Account types"
        page={types}
        usualSort="name"
        searchLabel="Name"
        filters={[
          { name: "kind", label: "Kind", all: "Any kind", choices: choicesFrom(KIND_LABELS) },
        ]}
        columns={[
          {
            heading: "Name",
            sort: "name",
            cell: ({ id, name, ...type }) => (
              <Named to={`/account-types/${id}`} name={name}>
                {describeKind(type)}
              </Named>
            ),
          },
          {
            heading: "Status",
            cell: ({ retired }) => (
              <Badge tone={retired ? "neutral" : "good"}>{retired ? "Retired" : "Offered"}</Badge>
            ),
          },
          {
            heading: "Yearly rate",
            sort: "rate",
            right: true,
            cell: ({ interestRate }) => <Rate percent={interestRate} locale={locale} />,
          },
          {
            heading: "Effective yield",
            right: true,
            wide: true,
            cell: ({ yearlyYield }) => <Rate percent={yearlyYield} locale={locale} />,
          },
        ]}
        empty={
          <EmptyState
            icon={Percent}
            title="No account types yet"
            action={<ButtonLink to="/account-types/new">Create the first one</ButtonLink>}
          >
            An account type is something that you offer, such as everyday savings or a personal
            loan.
          </EmptyState>
        }
      />
    </Page>
  );
}
