import { useLoaderData } from "@remix-run/react";
import { Send } from "lucide-react";
import type { ReactElement } from "react";
import { UnderAccount } from "~/accounts/under-account";
import { cancelPayment } from "~/clearing/take-back.server";
import { PaymentRows } from "~/payments/outside/payment-cards";
import { listPaymentsOfAccount } from "~/payments/outside/payments.server";
import { OfferLink } from "~/ui/button";
import { Card } from "~/ui/card";
import { EmptyState } from "~/ui/empty-state";
import { RowAction } from "~/ui/form-card";
import { Pager } from "~/ui/list";
import { titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Payments to other banks");
export const loader = page(listPaymentsOfAccount);
export const action = forms({ cancel: intent(cancelPayment, { toast: "Payment cancelled" }) });

export default function PaymentsOfAccount(): ReactElement {
  const { account, payments, offer } = useLoaderData<typeof loader>();
  return (
    <UnderAccount
      title="Payments to other banks"
      account={account}
      actions={
        <OfferLink offer={offer} to={`/accounts/${account.id}/pay`} look="primary">
          New payment
        </OfferLink>
      }
    >
      {payments.rows.length === 0 ? (
        <EmptyState icon={Send} title="No payments yet">
          Each payment to another bank is listed here, with where it stands.
        </EmptyState>
      ) : (
        <Card flush>
          <PaymentRows
            reader="payer"
            payments={payments.rows}
            action={({ id, name, status }) =>
              offer &&
              status === "waiting" && (
                <RowAction intent="cancel" about={{ paymentId: id }} whose={name}>
                  Cancel payment
                </RowAction>
              )
            }
          />
        </Card>
      )}
      <Pager {...payments} />
    </UnderAccount>
  );
}
