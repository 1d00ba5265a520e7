import { Link } from "@remix-run/react";
import { ChevronRight, Wallet } from "lucide-react";
import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Shortfalls } from "~/identity/settings/settings-page";
import { Badge } from "~/ui/badge";
import { Banner } from "~/ui/banner";
import { ButtonLink } from "~/ui/button";
import { Card } from "~/ui/card";
import { EmptyState } from "~/ui/empty-state";
import { useFrame } from "~/ui/frame-data";
import { Pager, SearchForm } from "~/ui/list";
import { useIsNarrowed } from "~/ui/list-address";
import { Page } from "~/ui/page";
import { Amount, Available } from "~/ui/values";
import { inGroupsOfFour } from "~/values/account-number-format";
import type { listAccounts } from "./list-accounts.server";
import { StatusBadge } from "./status-badge";

type Accounts = ResultOf<typeof listAccounts>["accounts"];

export function CustomerAccountList({ accounts }: { accounts: Accounts }): ReactElement {
  const invitations = useFrame().viewer?.invitations ?? 0;
  const narrowed = useIsNarrowed();
  const banks = [...new Set(accounts.rows.map(({ bankName }) => bankName))].sort();

  return (
    <Page
      title="Your accounts"
      actions={
        <ButtonLink to="/apply" look={banks.length === 0 ? "primary" : "secondary"}>
          Apply for an account
        </ButtonLink>
      }
    >
      <Shortfalls />
      {invitations > 0 && (
        <Banner tone="info">
          {invitations === 1 ? "An invitation is" : `${invitations} invitations are`} waiting for
          you.{" "}
          <Link to="/invitations" className="font-medium underline">
            See invitations
          </Link>
        </Banner>
      )}
      {(narrowed || accounts.next) && <SearchForm label="Search your accounts" />}
      {banks.map((bank) => (
        <Card key={bank} title={bank} flush>
          <ul className="divide-y">
            {accounts.rows
              .filter(({ bankName }) => bankName === bank)
              .map((account) => (
                <AccountRow key={account.id} account={account} />
              ))}
          </ul>
        </Card>
      ))}
      {banks.length === 0 && (
        <EmptyState icon={Wallet} title={narrowed ? "Nothing matches" : "No accounts yet"}>
          An account appears here once you have applied for it, or accepted its bank's invitation.
        </EmptyState>
      )}
      <Pager {...accounts} />
    </Page>
  );
}

function AccountRow({ account }: { account: Accounts["rows"][number] }): ReactElement {
  return (
    <li>
      <Link
        to={`/accounts/${account.id}`}
        className="flex items-center gap-2 px-4 py-3.5 -outline-offset-2 hover:bg-sunken/50 sm:px-5"
      >
        <div className="min-w-0 flex-1">
          <p className="font-medium">{account.typeName}</p>
          <p className="text-[13px] text-muted tabular-nums">{inGroupsOfFour(account.number)}</p>
          {account.shared && (
            <p className="mt-1 text-[13px] text-muted">
              <Badge tone="info">Shared</Badge> by {account.holderName}
            </p>
          )}
        </div>
        <div className="text-right">
          <p>
            <span className="text-right">
              <Amount money={account.balance} className="font-semibold text-base" />
              <Available {...account} />
            </span>
          </p>
          <StatusBadge quiet {...account} />
        </div>
        <ChevronRight aria-hidden className="size-4 shrink-0 text-muted" />
      </Link>
    </li>
  );
}
