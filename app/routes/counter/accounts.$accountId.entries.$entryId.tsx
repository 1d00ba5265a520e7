import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { UnderAccount } from "~/accounts/under-account";
import { cancelPayment } from "~/clearing/take-back.server";
import { reverseEntry } from "~/counter/reverse-entry.server";
import { viewReceipt } from "~/counter/view-receipt.server";
import { StandingCard } from "~/payments/outside/payment-cards";
import { Badge } from "~/ui/badge";
import { ButtonLink, Submit } from "~/ui/button";
import { Card, Facts, Figure } from "~/ui/card";
import { TextArea } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { titled } from "~/ui/page";
import { PrintButton } from "~/ui/print-button";
import { Amount, Day, Moment } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Receipt");
export const loader = page(viewReceipt);
export const action = forms({
  "": intent(reverseEntry, { toast: "Entry reversed" }),
  cancel: intent(cancelPayment, { toast: "Payment cancelled" }),
});

export default function ReceiptPage(): ReactElement {
  const { account, bank, line, postedBy, reason, reversal, payment, cancelling } =
    useLoaderData<typeof loader>();
  return (
    <UnderAccount
      title="Receipt"
      account={account}
      actions={
        <>
          <PrintButton />
          <ButtonLink look="primary" to={`/accounts/${account.id}`}>
            Back to the account
          </ButtonLink>
        </>
      }
    >
      <Card title={bank.name} action={line.reversed && <Badge tone="caution">Reversed</Badge>}>
        <div className="mb-5 border-b border-dashed pb-5">
          <Figure label={line.description}>
            <Amount money={line.amount} />
          </Figure>
        </div>
        <Facts
          facts={[
            ["Holder", account.holderName],
            ["Branch", bank.branchName],
            ["Business date", <Day key="date" date={line.date} locale={bank.locale} />],
            ["Posted", <Moment key="posted" at={line.postedAt} {...bank} />],
            ["Served by", postedBy],
            ["Remarks", line.remarks],
            ["Reference", line.reference],
            ["Balance afterwards", <Amount key="balance" money={line.balance} />],
          ]}
        />
      </Card>
      {payment && <StandingCard payment={payment} cancelling={cancelling} />}
      <div className="grid gap-5 print:hidden">
        {reason && (
          <Card title="Reason, for staff only">
            <p className="whitespace-pre-line">{reason}</p>
          </Card>
        )}
        {reversal && (
          <Card title="Put a mistake right">
            <Form>
              {reversal.barredBy ? (
                <p className="text-muted">{reversal.barredBy}</p>
              ) : (
                <TextArea
                  name="reason"
                  label="Reason"
                  hint="For staff only. A reversal is a new entry, and this one stays."
                />
              )}
              <FormActions>
                <Submit look="secondary" disabled={reversal.barredBy !== null}>
                  Reverse
                </Submit>
              </FormActions>
            </Form>
          </Card>
        )}
      </div>
    </UnderAccount>
  );
}
