import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { acceptPartnership } from "~/payments/partners/accept-partnership.server";
import { endPartnership } from "~/payments/partners/end-partnership.server";
import { LimitField } from "~/payments/partners/limit-field";
import { PARTNERSHIP_STATUSES } from "~/payments/partners/position";
import { setPartnerLimit } from "~/payments/partners/set-partner-limit.server";
import { answerSettlement, recordSettlement } from "~/payments/partners/settle.server";
import { SettlementsCard } from "~/payments/partners/settlements-card";
import { viewPartnership } from "~/payments/partners/view-partnerships.server";
import { Badge } from "~/ui/badge";
import { Submit } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { AmountField, TextField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { SideAction } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { Amount } from "~/ui/values";
import { forEditing } from "~/values/money";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Partner");
export const loader = page(viewPartnership);
export const action = forms({
  accept: intent(acceptPartnership, { toast: "Partnership accepted" }),
  limit: intent(setPartnerLimit, { toast: "Limit saved" }),
  settle: intent(recordSettlement, {
    toast: ({ confirmed }) =>
      confirmed ? "Settlement booked" : "Settlement recorded, for the partner to confirm",
  }),
  answer: intent(answerSettlement, {
    toast: ({ confirmed }) => (confirmed ? "Settlement booked" : "Settlement rejected"),
  }),
  end: intent(endPartnership, { next: "/partners", toast: "Partnership ended" }),
});

export default function Partner(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const { partnerName, status, position, owing, ourLimit, theirLimit } = view;
  const { label, tone } = PARTNERSHIP_STATUSES[status];
  const invited = status === "invited";

  return (
    <Page
      narrow
      title={partnerName}
      trail={[["Partners", "/partners"]]}
      lead={<Badge tone={tone}>{label}</Badge>}
    >
      <Card>
        <Facts
          facts={[
            ["Net position", position],
            ["They may owe you", <Amount key="ours" money={ourLimit} />],
            ["You may owe them", <Amount key="theirs" money={theirLimit} />],
          ]}
        />
      </Card>
      {owing && (
        <Card title={owing === "us" ? "Record a payment to them" : "Record a payment from them"}>
          <Form intent="settle">
            <AmountField
              name="amount"
              label={`Amount (${ourLimit.currency})`}
              hint="Money that has been paid outside this portal."
            />
            <TextField name="remarks" label="Remarks" optional />
            <FormActions>
              <Submit>Review settlement</Submit>
            </FormActions>
          </Form>
        </Card>
      )}
      <SettlementsCard {...view} />
      {status !== "ended" && (
        <>
          <Card>
            <Form intent={invited ? "accept" : "limit"}>
              <LimitField
                currency={ourLimit.currency}
                amount={invited ? undefined : forEditing(ourLimit)}
              />
              <FormActions>
                <Submit look={invited && !owing ? "primary" : "secondary"}>
                  {invited ? "Accept partnership" : "Save limit"}
                </Submit>
              </FormActions>
            </Form>
          </Card>
          <SideAction
            intent="end"
            label={status === "active" ? "End partnership" : "Drop proposal"}
          >
            Either bank can end this at any time.
          </SideAction>
        </>
      )}
    </Page>
  );
}
