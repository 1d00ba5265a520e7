import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Badge } from "~/ui/badge";
import { ButtonLink } from "~/ui/button";
import { Card } from "~/ui/card";
import { Pager } from "~/ui/list";
import { useIsNarrowed } from "~/ui/list-address";
import { QueryForm, QueryInput } from "~/ui/query-form";
import { Named, Table } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import type { Money } from "~/values/money";
import type { viewAccount } from "./view-account.server";

/** Money in stands out from money out. */
export function SignedAmount({ money }: { money: Money }): ReactElement {
  return (
    <Amount
      money={money}
      className={`font-medium ${money.amount.startsWith("-") ? "" : "text-accent"}`}
    />
  );
}

export function HistoryCard({
  account,
  bank,
  history,
}: ResultOf<typeof viewAccount>): ReactElement {
  const narrowed = useIsNarrowed();
  const { locale } = bank;
  return (
    <Card
      flush
      title="History"
      action={
        <ButtonLink look="quiet" to={`/accounts/${account.id}/statement`}>
          Statements
        </ButtonLink>
      }
    >
      {(narrowed || history.rows.length > 0) && (
        <details open={narrowed} className="border-b px-4 open:pb-3 sm:px-5 print:hidden">
          <summary className="cursor-pointer py-2 text-[13px] text-muted hover:text-ink">
            Find by date or words
          </summary>
          <QueryForm submit="Filter">
            <QueryInput type="date" name="from" label="From" />
            <QueryInput type="date" name="to" label="To" />
            <QueryInput type="search" name="q" label="Containing" />
          </QueryForm>
        </details>
      )}
      {history.rows.length === 0 ? (
        <p className="px-5 py-10 text-center text-muted">
          {narrowed
            ? "Nothing matches these filters."
            : "No money has moved yet. Deposits, withdrawals and transfers are listed here."}
        </p>
      ) : (
        <Table
          caption="History, newest first"
          rows={history.rows}
          columns={[
            {
              heading: "Date",
              wide: true,
              cell: ({ date }) => <Day date={date} locale={locale} />,
            },
            {
              heading: "Description",
              cell: ({ id, date, description, remarks, reversed }) => (
                <Named to={`/accounts/${account.id}/entries/${id}`} name={description}>
                  <p>
                    {reversed && <Badge>Reversed</Badge>} {remarks}
                  </p>
                  <p className="md:hidden">
                    <Day date={date} locale={locale} />
                  </p>
                </Named>
              ),
            },
            {
              heading: "Amount",
              right: true,
              cell: ({ amount, balance }) => (
                <>
                  <SignedAmount money={amount} />
                  <p className="text-[13px] text-muted md:hidden">
                    <span className="sr-only">Balance </span>
                    <Amount money={balance} />
                  </p>
                </>
              ),
            },
            {
              heading: "Balance",
              right: true,
              wide: true,
              cell: ({ balance }) => <Amount money={balance} />,
            },
          ]}
        />
      )}
      <Pager {...history} className="border-t px-4 py-3 sm:px-5" />
    </Card>
  );
}
