import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import type { viewAccount } from "~/accounts/view-account.server";
import { Card, Facts } from "~/ui/card";
import { describeElsewhere } from "./party";

export function PayingInCard({
  account,
  bank,
  payingIn,
}: Pick<ResultOf<typeof viewAccount>, "bank" | "payingIn"> & {
  account: { number: string };
}): ReactElement | null {
  if (!payingIn) return null;
  return (
    <Card title="How to pay in from another bank">
      <div className="wrap-anywhere grid grid-cols-1 gap-4">
        <p className="text-muted">
          The payer must give the reference, since it alone brings the money to this account.
        </p>
        <Facts
          facts={[
            ["Payee", bank.name],
            ["IBAN", payingIn.iban && describeElsewhere(payingIn)],
            ["Payee's account", payingIn.accountNumber],
            ["Bank code", payingIn.bankCode],
            ["BIC", payingIn.bic],
            ["Payee's bank", payingIn.name],
            ["Reference", account.number],
          ]}
        />
      </div>
    </Card>
  );
}
