import { Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { receiptAddress } from "~/accounts/money/money-page";
import { ChequeBadge } from "~/counter/cheques/cheque-badge";
import { viewCheque } from "~/counter/cheques/list-cheques.server";
import { clearCheque, depositCheque, returnCheque } from "~/counter/cheques/settle-cheque.server";
import { Banner } from "~/ui/banner";
import { Submit } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { TextField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { SideAction } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { Amount, Day } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Cheque");
export const loader = page(viewCheque);
export const action = forms({
  deposit: intent(depositCheque, { next: "/cheques", toast: "Marked as deposited" }),
  clear: intent(clearCheque, { next: "/cheques", toast: "Cheque cleared" }),
  return: intent(returnCheque, { next: receiptAddress, toast: "Cheque returned" }),
});

export default function Cheque(): ReactElement {
  const { cheque, offers } = useLoaderData<typeof loader>();
  const obstacle = (offers.deposit ?? offers.clear ?? offers.return)?.barredBy;
  return (
    <Page narrow title={`Cheque ${cheque.number}`} trail={[["Cheques", "/cheques"]]}>
      {obstacle && (
        <Banner tone="caution">
          {obstacle}
          {cheque.status === "cleared" &&
            " If it has come back unpaid, book the loss with a journal."}
        </Banner>
      )}
      <Card>
        <Facts
          facts={[
            ["Amount", <Amount key="amount" money={cheque.amount} />],
            ["Status", <ChequeBadge key="status" status={cheque.status} />],
            ["Taken", <Day key="taken" date={cheque.receivedOn} locale={cheque.amount.locale} />],
            [
              "Paid in for",
              <Link key="receipt" className="link" to={receiptAddress(cheque)}>
                {cheque.holderName}
              </Link>,
            ],
          ]}
        />
      </Card>
      {offers.deposit && (
        <SideAction intent="deposit" label="Mark as deposited">
          Once it has been handed to the bank's own bank.
        </SideAction>
      )}
      {offers.clear && (
        <SideAction intent="clear" label="Clear">
          Once it has been paid. Its money then counts as at other banks.
        </SideAction>
      )}
      {offers.return && (
        <Card title="It has come back unpaid">
          <Form intent="return">
            <TextField name="reason" label="Reason" />
            <FormActions>
              <Submit look="secondary">Return</Submit>
            </FormActions>
          </Form>
        </Card>
      )}
    </Page>
  );
}
