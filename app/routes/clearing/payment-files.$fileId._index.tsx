import { useLoaderData } from "@remix-run/react";
import { Download } from "lucide-react";
import type { ReactElement } from "react";
import { FORMAT_NAMES } from "~/clearing/file-formats";
import { rejectFile } from "~/clearing/reject-file.server";
import { StaffPayments } from "~/clearing/staff-payments";
import { rejectPayment } from "~/clearing/take-back.server";
import { viewPaymentFile } from "~/clearing/view-files.server";
import { Banner } from "~/ui/banner";
import { OfferLink, Submit } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { TextField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { Pager } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Amount, Day, Moment } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Payment file");
export const loader = page(viewPaymentFile);
export const action = forms({
  reject: intent(rejectPayment, { toast: "Payment given back" }),
  "reject-file": intent(rejectFile, {
    toast: ({ left }) =>
      left > 0 ? `Given back. ${left} are still on their way` : "Payments given back",
  }),
});

export default function PaymentFile(): ReactElement {
  const { file, payments, timeZone, offers } = useLoaderData<typeof loader>();
  const { locale } = file.total;
  const isUntouched = file.unconfirmed === file.payments;
  return (
    <Page
      narrow
      title="Payment file"
      lead={file.messageId}
      trail={[["Payment files", "/payment-files"]]}
      actions={
        <OfferLink
          reloadDocument
          offer={offers.download}
          to={`/payment-files/${file.id}/file.${file.extension}`}
          look={isUntouched ? "primary" : "secondary"}
        >
          <Download aria-hidden />
          Download
        </OfferLink>
      }
    >
      {isUntouched ? (
        <Banner tone="info">
          Upload this file at {file.correspondent}, once only. Its payments count as sent when a
          statement shows them.
        </Banner>
      ) : (
        <Banner tone="caution">
          Payments in this file have been sent or given back, so do not upload it now.
        </Banner>
      )}
      <Card>
        <Facts
          facts={[
            ["Total", <Amount key="total" money={file.total} />],
            ["Payments", file.payments],
            ["Still on their way", file.unconfirmed],
            ["Paid out of", file.correspondent],
            ["To be paid on", <Day key="day" date={file.executeOn} locale={locale} />],
            ["Format", FORMAT_NAMES[file.format]],
            ["Made", <Moment key="made" at={file.madeAt} locale={locale} timeZone={timeZone} />],
            ["Made by", file.madeBy],
          ]}
        />
      </Card>
      <Card flush title="Its payments">
        <StaffPayments inFile payments={payments.rows} reject={offers.reject} />
      </Card>
      <Pager {...payments} />
      {offers.reject && file.unconfirmed > 1 && (
        <Card title="If the whole file has been refused">
          <Form intent="reject-file" barred={offers.reject.barredBy}>
            <TextField name="reason" label="Why, as the payers are told" />
            <FormActions>
              <Submit look="secondary">Give all back</Submit>
            </FormActions>
          </Form>
        </Card>
      )}
    </Page>
  );
}
