import { Link } from "@remix-run/react";
import type { ReactElement } from "react";
import type { Offer } from "~/access/model/context";
import { PaymentRows, type ShownPayment } from "~/payments/outside/payment-cards";
import { Submit } from "~/ui/button";
import { TextField } from "~/ui/fields";
import { Form, useFormReply } from "~/ui/form";

interface Props {
  payments: ShownPayment[];
  reject: Offer;
  /** On a file's own page, no payment links to it. */
  inFile?: boolean;
}

/** Payments as staff see them. Each that has not left can be recorded as rejected. */
export function StaffPayments({ payments, reject, inFile }: Props): ReactElement {
  const answered = useFormReply()?.values.paymentId;
  return (
    <PaymentRows
      reader="staff"
      payments={payments}
      action={({ id, name, status, fileId }) => (
        <div className="flex flex-wrap items-start gap-x-4 empty:hidden">
          {fileId && !inFile && (
            <Link to={`/payment-files/${fileId}`} className="link py-0.5">
              Its file
            </Link>
          )}
          {reject && (status === "waiting" || status === "filed") && (
            <details open={answered === id} className="open:w-full open:max-w-md print:hidden">
              <summary className="link cursor-pointer py-0.5">
                Reject<span className="sr-only"> the payment to {name}</span>
              </summary>
              <Form
                intent="reject"
                about={{ paymentId: id }}
                barred={reject.barredBy}
                className="mt-2 grid grid-cols-1 gap-3"
              >
                <TextField name="reason" label="Reason, which the payer is told" />
                <Submit look="secondary" className="justify-self-start">
                  Review
                </Submit>
              </Form>
            </details>
          )}
        </div>
      )}
    />
  );
}
