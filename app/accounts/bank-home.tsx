import { Link } from "@remix-run/react";
import { ChevronRight } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Badge } from "~/ui/badge";
import { Named } from "~/ui/table";
import { Amount, Available, Day } from "~/ui/values";
import { inGroupsOfFour } from "~/values/account-number-format";
import { SignedAmount } from "./history-card";
import type { listAccounts } from "./list-accounts.server";
import { StatusBadge } from "./status-badge";

type List = ResultOf<typeof listAccounts>;
type Account = List["accounts"]["rows"][number];
type Home = NonNullable<List["home"]>[number];

/** All that a customer has at one bank, with what waits for them first. */
export function BankHome({ bank, accounts }: { bank: Home; accounts: Account[] }): ReactElement {
  return (
    <section className="grid grid-cols-1 gap-3">
      <div className="flex items-center gap-3">
        {bank.logo && (
          // A logo is drawn for white paper, so it keeps that in the dark scheme.
          <img
            src={bank.logo}
            alt=""
            className="h-9 max-w-28 rounded bg-[#fff] object-contain p-1"
          />
        )}
        <h2 className="wrap-anywhere min-w-0 font-semibold text-lg tracking-tight">{bank.name}</h2>
      </div>
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-2">
        <div className="grid grid-cols-1 gap-4 only:lg:col-span-2">
          <Rows title="Waiting for a signature">
            {bank.toSign.map(({ id, title, amount, isOwn }) => (
              <Row key={id} to={`/signatures/${id}`} figure={<Amount money={amount} />}>
                <Named name={title}>
                  {isOwn ? (
                    "You asked, and another must sign"
                  ) : (
                    <Badge tone="caution">For you to sign</Badge>
                  )}
                </Named>
              </Row>
            ))}
          </Rows>
          <Rows title="Balances">
            {accounts.map((account) => (
              <AccountRow key={account.id} {...account} />
            ))}
          </Rows>
          <Rows title="Due next">
            {bank.due.map(({ to, what, on, amount, isLate }, index) => (
              <Row key={index} to={to} figure={<Amount money={amount} />}>
                <Named name={what}>
                  <Day date={on} locale={amount.locale} />{" "}
                  {isLate && <Badge tone="bad">Late</Badge>}
                </Named>
              </Row>
            ))}
          </Rows>
        </div>
        <Rows title="Recent activity">
          {bank.recent.map(({ id, accountId, entryId, date, description, typeName, amount }) => (
            <Row
              key={id}
              to={`/accounts/${accountId}/entries/${entryId}`}
              figure={<SignedAmount money={amount} />}
            >
              <Named name={description}>
                <Day date={date} locale={amount.locale} />
                {accounts.length > 1 && ` · ${typeName}`}
              </Named>
            </Row>
          ))}
        </Rows>
      </div>
    </section>
  );
}

function AccountRow(account: Account): ReactElement {
  return (
    <Row
      to={`/accounts/${account.id}`}
      figure={
        <>
          <p>
            <Amount money={account.balance} className="font-semibold text-base" />
            <Available {...account} />
          </p>
          <StatusBadge quiet {...account} />
        </>
      }
    >
      <Named name={account.typeName}>
        <p className="tabular-nums">{inGroupsOfFour(account.number)}</p>
        {account.shared ? (
          <p className="mt-1">
            <Badge tone="info">Shared</Badge> by {account.holderName}
          </p>
        ) : (
          account.isShared && (
            <p className="mt-1">
              <Badge tone="info">Held with others</Badge> {account.holderName}
            </p>
          )
        )}
      </Named>
    </Row>
  );
}

/** Left out while it has no rows. */
function Rows({
  title,
  children,
}: {
  title: string;
  children: ReactElement[];
}): ReactElement | null {
  if (children.length === 0) return null;
  return (
    <div className="panel min-w-0">
      <h3 className="border-b px-4 py-2.5 font-semibold sm:px-5">{title}</h3>
      <ul className="divide-y">{children}</ul>
    </div>
  );
}

function Row({
  to,
  figure,
  children,
}: {
  to: string;
  figure: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <li>
      <Link
        to={to}
        className="flex items-center gap-2 py-3 pr-2.5 pl-4 -outline-offset-2 hover:bg-sunken/50 sm:pr-4 sm:pl-5"
      >
        <div className="wrap-anywhere min-w-0 flex-1">{children}</div>
        <div className="text-right font-medium">{figure}</div>
        <ChevronRight aria-hidden className="size-4 shrink-0 text-muted" />
      </Link>
    </li>
  );
}
