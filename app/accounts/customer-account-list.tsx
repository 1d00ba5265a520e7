import { Link } from "@remix-run/react";
import { Wallet } from "lucide-react";
import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Shortfalls } from "~/identity/settings/settings-page";
import { Banner } from "~/ui/banner";
import { ButtonLink } from "~/ui/button";
import { EmptyState } from "~/ui/empty-state";
import { useFrame } from "~/ui/frame-data";
import { Pager, SearchForm } from "~/ui/list";
import { useIsNarrowed } from "~/ui/list-address";
import { Page } from "~/ui/page";
import { BankHome } from "./bank-home";
import type { listAccounts } from "./list-accounts.server";

type Props = Pick<ResultOf<typeof listAccounts>, "accounts" | "home">;

export function CustomerAccountList({ accounts, home }: Props): ReactElement {
  const invitations = useFrame().viewer?.invitations ?? 0;
  const narrowed = useIsNarrowed();
  const banks = home ?? [];

  return (
    <Page title="Your accounts">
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
        <BankHome
          key={bank.id}
          bank={bank}
          accounts={accounts.rows.filter(({ bankId }) => bankId === bank.id)}
        />
      ))}
      {banks.length === 0 && (
        <EmptyState icon={Wallet} title={narrowed ? "Nothing matches" : "No accounts yet"}>
          An account appears here once you have applied for it, or accepted its bank's invitation.
        </EmptyState>
      )}
      <Pager {...accounts} />
      <ButtonLink
        to="/apply"
        look={banks.length === 0 ? "primary" : "secondary"}
        className="justify-self-start"
      >
        Apply for an account
      </ButtonLink>
    </Page>
  );
}
