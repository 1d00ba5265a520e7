import { useLocation } from "@remix-run/react";
import { Wallet } from "lucide-react";
import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { ButtonLink } from "~/ui/button";
import { EmptyState } from "~/ui/empty-state";
import { forExcel } from "~/ui/for-excel";
import { List } from "~/ui/list";
import { Page } from "~/ui/page";
import { Named } from "~/ui/table";
import { Amount, Available, Day } from "~/ui/values";
import { inGroupsOfFour } from "~/values/account-number-format";
import { STATUSES } from "~/values/account-statuses";
import type { listAccounts } from "./list-accounts.server";
import { StatusBadge } from "./status-badge";

const STATUS_CHOICES = Object.entries(STATUSES).map(([value, { label }]) => ({ value, label }));

export function StaffAccountList({
  accounts,
  branches,
  hint,
}: ResultOf<typeof listAccounts>): ReactElement {
  const { search } = useLocation();
  return (
    <Page
      title="Accounts"
      actions={
        <>
          {accounts.rows.length > 0 && (
            <ButtonLink reloadDocument to={forExcel(`/accounts.csv${search}`)}>
              Export CSV
            </ButtonLink>
          )}
          <ButtonLink look="primary" to="/accounts/new">
            Open an account
          </ButtonLink>
        </>
      }
    >
      <List
        caption="Accounts"
        page={accounts}
        hint={hint}
        usualSort="-opened"
        searchLabel="Name, email, identity or account number"
        filters={[
          { name: "status", label: "Status", all: "Any status", choices: STATUS_CHOICES },
          { name: "branchId", label: "Branch", all: "All branches", choices: branches },
        ]}
        columns={[
          {
            heading: "Holder",
            sort: "holder",
            cell: ({ id, holderName, number }) => (
              <Named to={`/accounts/${id}`} name={holderName}>
                <span className="tabular-nums">{inGroupsOfFour(number)}</span>
              </Named>
            ),
          },
          { heading: "Type", wide: true, cell: ({ typeName }) => typeName },
          { heading: "Branch", wide: true, cell: ({ branchName }) => branchName },
          {
            heading: "Opened",
            sort: "opened",
            wide: true,
            cell: ({ openedOn, balance }) => <Day date={openedOn} locale={balance.locale} />,
          },
          { heading: "Status", wide: true, cell: (row) => <StatusBadge {...row} /> },
          {
            heading: "Balance",
            sort: "balance",
            right: true,
            cell: ({ balance, available, status, loan }) => (
              <>
                <Amount money={balance} className="font-medium" />
                <Available {...{ balance, available }} />
                <div className="md:hidden">
                  <StatusBadge {...{ status, loan }} />
                </div>
              </>
            ),
          },
        ]}
        empty={
          <EmptyState
            icon={Wallet}
            title="No accounts yet"
            action={<ButtonLink to="/accounts/new">Open the first one</ButtonLink>}
          >
            Accounts opened at your branches are listed here, newest first.
          </EmptyState>
        }
      />
    </Page>
  );
}
