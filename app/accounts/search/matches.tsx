import type { ReactElement, ReactNode } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Named } from "~/ui/table";
import { Amount, Available, Day } from "~/ui/values";
import { inGroupsOfFour } from "~/values/account-number-format";
import { StatusBadge } from "../status-badge";
import type { searchBank } from "./search.server";

export type Found = ResultOf<typeof searchBank>;

interface Match {
  to: string;
  name: string;
  detail: ReactNode;
  aside?: ReactNode;
}

interface Group {
  heading: string;
  /** The list that has all who match, of whom only the first few are here. */
  list?: string;
  matches: Match[];
}

export const WHAT_IS_FOUND =
  "Finds names, emails, phones, identity numbers, account numbers, old numbers and receipt references.";

/** What was found, as the page and the dialog both show it. No group is empty. */
export function groupsOf({ searched, accounts, customers, receipts }: Found): Group[] {
  const query = new URLSearchParams({ q: searched });
  const groups: Group[] = [
    {
      heading: "Accounts",
      list: `/accounts?${query}`,
      matches: accounts.map(({ id, holderName, typeName, number, status, loan, ...funds }) => ({
        to: `/accounts/${id}`,
        name: holderName,
        detail: (
          <>
            {typeName} · <span className="whitespace-nowrap">{inGroupsOfFour(number)}</span>
          </>
        ),
        aside: (
          <>
            <StatusBadge quiet {...{ status, loan }} />{" "}
            <Amount money={funds.balance} className="font-medium" />
            <Available balance={funds.balance} available={funds.available} />
          </>
        ),
      })),
    },
    {
      heading: "Customers",
      list: `/customers?${query}`,
      matches: customers.map(({ id, name, identityNumber, email, phone }) => ({
        to: `/customers/${id}`,
        name,
        detail: [identityNumber, phone, email].filter(Boolean).join(" · "),
      })),
    },
    {
      heading: "Receipts",
      matches: receipts.map(({ accountId, entryId, reference, holderName, amount, ...line }) => ({
        to: `/accounts/${accountId}/entries/${entryId}`,
        name: reference,
        detail: (
          <>
            {holderName} · {line.description} · <Day date={line.date} locale={amount.locale} />
          </>
        ),
        aside: <Amount money={amount} className="font-medium" />,
      })),
    },
  ];
  // An entry with a fee has two lines on one account, and one receipt.
  return groups
    .map(({ matches, ...group }) => ({
      ...group,
      matches: matches.filter(({ to }, at) => matches.findIndex((one) => one.to === to) === at),
    }))
    .filter(({ matches }) => matches.length > 0);
}

export function MatchLine({ name, detail, aside }: Match): ReactElement {
  return (
    <>
      <div className="wrap-anywhere min-w-0 flex-1">
        <Named name={name}>{detail}</Named>
      </div>
      {aside && <div className="max-w-1/2 text-right">{aside}</div>}
    </>
  );
}
