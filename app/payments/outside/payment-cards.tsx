import { Link } from "@remix-run/react";
import type { ReactElement, ReactNode } from "react";
import type { Offer } from "~/access/model/context";
import { Badge } from "~/ui/badge";
import { Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { Form } from "~/ui/form";
import { Amount, Day } from "~/ui/values";
import { describeElsewhere, PAYMENT_STANDINGS } from "./party";
import type { shownPayment } from "./payments.server";

export type ShownPayment = ReturnType<typeof shownPayment>;

function Standing({ status }: Pick<ShownPayment, "status">): ReactElement {
  const { tone, label } = PAYMENT_STANDINGS[status];
  return <Badge tone={tone}>{label}</Badge>;
}

interface RowsProps {
  payments: ShownPayment[];
  /** The payer is told what each standing means, and staff whose payment it is. */
  reader: "payer" | "staff";
  action?(payment: ShownPayment): ReactNode;
}

export function PaymentRows({ payments, reader, action }: RowsProps): ReactElement {
  return (
    <ul className="divide-y">
      {payments.map((payment) => {
        const { id, name, amount, accountId, entryId, status, reason, remarks } = payment;
        return (
          <li key={id} className="wrap-anywhere grid grid-cols-1 gap-1 px-4 py-3 sm:px-5">
            <div className="flex justify-between gap-3 font-medium">
              {reader === "payer" ? (
                <Link to={`/accounts/${accountId}/entries/${entryId}`} className="link min-w-0">
                  {name}
                </Link>
              ) : (
                <p className="min-w-0">{name}</p>
              )}
              <Amount money={amount} />
            </div>
            <div className="flex items-start justify-between gap-3">
              <div className="min-w-0 text-[13px] text-muted">
                <p className="tabular-nums">{describeElsewhere(payment)}</p>
                <p>
                  <Day date={payment.madeOn} locale={amount.locale} />
                  {reader === "staff" && ` · From ${payment.payerName} · ${payment.endToEndId}`}
                  {remarks && ` · ${remarks}`}
                </p>
              </div>
              <Standing status={status} />
            </div>
            {reader === "payer" && <p>{PAYMENT_STANDINGS[status].meaning}</p>}
            {reason && <p>The reason given: {reason}</p>}
            {action?.(payment)}
          </li>
        );
      })}
    </ul>
  );
}

/** On a payment's receipt. */
export function StandingCard({
  payment,
  cancelling,
}: {
  payment: ShownPayment;
  cancelling: Offer;
}): ReactElement {
  return (
    <Card title="Where this payment stands" action={<Standing {...payment} />}>
      <div className="grid grid-cols-1 gap-3">
        <p>{PAYMENT_STANDINGS[payment.status].meaning}</p>
        {payment.reason && <p className="wrap-anywhere">The reason given: {payment.reason}</p>}
        {cancelling && (
          <Form
            intent="cancel"
            about={{ paymentId: payment.id }}
            barred={cancelling.barredBy}
            className="grid justify-items-start gap-3 print:hidden"
          >
            <Submit look="secondary">Cancel payment</Submit>
          </Form>
        )}
      </div>
    </Card>
  );
}
