import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { CsvColumns } from "~/clearing/csv-columns";
import { confirmStatement } from "~/clearing/statements/confirm-statement.server";
import { StatementPreview, UploadBadge } from "~/clearing/statements/statement-cards";
import {
  discardStatement,
  recheckStatement,
  viewStatementUpload,
} from "~/clearing/statements/take-statement.server";
import { Progress } from "~/imports/file-cards";
import { Banner } from "~/ui/banner";
import { ButtonLink, Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { Form, FormActions } from "~/ui/form";
import { SideAction } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Bank statement");
export const loader = page(viewStatementUpload);
export const action = forms({
  "": intent(confirmStatement, {
    toast: ({ isBooked }) => (isBooked ? "Statement booked" : "Booking has begun"),
  }),
  recheck: intent(recheckStatement, {}),
  discard: intent(discardStatement, { next: "/bank-statements", toast: "File discarded" }),
});

export default function BankStatement(): ReactElement {
  const { name, status, failure, found, asking, locale, offer } = useLoaderData<typeof loader>();
  const isBooked = status === "booked";
  return (
    <Page
      title={name}
      trail={[["Bank statements", "/bank-statements"]]}
      lead={<UploadBadge status={status} />}
    >
      <div className="grid max-w-3xl grid-cols-1 gap-5">
        {isBooked && (
          <FormActions>
            <ButtonLink look="primary" to="/reconciliation">
              Go to reconciliation
            </ButtonLink>
            <ButtonLink to="/bank-statements">Upload another</ButtonLink>
          </FormActions>
        )}
        {status === "booking" && (
          <Progress words="Booking. Nothing counts until all of it is done." percent={undefined} />
        )}
        {status === "faulty" && <Banner tone="bad">{failure} Nothing has been booked.</Banner>}
        {asking && offer && (
          <Card title="How to read this file">
            <Form intent="recheck" barred={offer.barredBy}>
              <CsvColumns asking={asking} />
              <FormActions>
                <Submit>Continue</Submit>
              </FormActions>
            </Form>
          </Card>
        )}
        {found && status !== "faulty" && <StatementPreview {...{ found, isBooked, locale }} />}
        {offer && status === "ready" && (
          <Form barred={offer.barredBy}>
            <FormActions>
              <Submit>Review and book</Submit>
            </FormActions>
          </Form>
        )}
        {offer && status === "ready" && found?.isTable && (
          <SideAction
            intent="recheck"
            about={{ afresh: "on" }}
            label="Choose the columns again"
            barred={offer.barredBy}
          >
            If this table has been read wrongly.
          </SideAction>
        )}
        {offer && (status === "faulty" || status === "ready") && (
          <SideAction intent="recheck" label="Check again" barred={offer.barredBy}>
            If an account, a payment or an earlier statement has changed since it was checked.
          </SideAction>
        )}
        {offer && !isBooked && status !== "booking" && (
          <SideAction intent="discard" label="Discard file" barred={offer.barredBy}>
            Discarding deletes the file, and books nothing.
          </SideAction>
        )}
      </div>
    </Page>
  );
}
