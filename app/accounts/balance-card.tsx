import { Link } from "@remix-run/react";
import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Badge } from "~/ui/badge";
import { Card, Figure } from "~/ui/card";
import { Amount, Available, Day } from "~/ui/values";
import { StatusBadge } from "./status-badge";
import type { viewAccount } from "./view-account.server";

/** Kept low, so that a phone shows the first transaction under it. */
export function BalanceCard({
  account,
  bank,
  loan,
  owedFees,
}: ResultOf<typeof viewAccount>): ReactElement {
  return (
    <Card flush>
      <div className="flex flex-wrap items-start justify-between gap-x-3 gap-y-1 px-4 py-3 sm:px-5 sm:py-4">
        <Figure label="Balance">
          <Amount money={account.balance} />
          <Available {...account} />
        </Figure>
        <div className="grid justify-items-end gap-1.5">
          <StatusBadge {...account} />
          {Number(owedFees.amount) > 0 && (
            <Badge tone="caution">
              <Amount money={owedFees} /> of fees owed
            </Badge>
          )}
          {account.available && (
            <Link to={`/accounts/${account.id}/holds`} className="link text-[13px]">
              Holds and fees
            </Link>
          )}
        </div>
        {loan?.next && !loan.writeOff && (
          // A wide screen has the loan's own card beside this one.
          <p className="w-full text-[13px] text-muted xl:hidden">
            {loan.arrears ? (
              <>
                <Amount money={loan.arrears} /> is overdue
              </>
            ) : (
              <>
                <Amount money={loan.next.amount} /> is due on{" "}
                <Day date={loan.next.dueOn} locale={bank.locale} />
              </>
            )}
          </p>
        )}
      </div>
    </Card>
  );
}
