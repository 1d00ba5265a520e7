import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import type { RepaymentRecord } from "~/interest/loans/repayment-record";
import { Card } from "~/ui/card";
import { Named, Table } from "~/ui/table";
import type { viewApplication } from "../applications/decide-application.server";
import { StatusBadge } from "../status-badge";

function inWords({ due, late, longestDays }: RepaymentRecord): string {
  if (due === 0) return "No instalment has fallen due";
  return `${due - late} of ${due} paid on time${late > 0 ? `, and ${longestDays} days late at worst` : ""}`;
}

export function ApplicantCard({
  accounts,
}: Pick<ResultOf<typeof viewApplication>, "accounts">): ReactElement {
  return (
    <Card flush title="Their accounts and repayment record">
      {accounts.length === 0 ? (
        <p className="p-4 text-muted sm:px-5">
          They have no other account at your branches, and no other loan at this bank.
        </p>
      ) : (
        <Table
          caption="The applicant's other accounts"
          rows={accounts}
          columns={[
            {
              heading: "Account",
              cell: ({ id, name, balance, record }) => (
                <Named to={balance ? `/accounts/${id}` : undefined} name={name}>
                  {record && inWords(record)}
                </Named>
              ),
            },
            { heading: "Status", cell: (row) => <StatusBadge {...row} /> },
            { heading: "Balance", amount: ({ balance }) => balance },
          ]}
        />
      )}
    </Card>
  );
}
