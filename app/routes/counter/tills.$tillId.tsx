import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { closeTill, signTill } from "~/counter/tills/close-till.server";
import { TillForms, TillSheet } from "~/counter/tills/till-cards";
import { moveTillCash } from "~/counter/tills/use-till.server";
import { viewTill } from "~/counter/tills/view-tills.server";
import { Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { TextArea } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { Pager } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { PrintButton } from "~/ui/print-button";
import { Named, Table } from "~/ui/table";
import { Moment } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Till");
export const loader = page(viewTill);
export const action = forms({
  move: intent(moveTillCash, { toast: "Cash moved" }),
  close: intent(closeTill, { toast: "Till closed" }),
  sign: intent(signTill, { toast: "Difference signed" }),
});

export default function Till(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const { bank, till, isOwn, movements, maySign } = view;
  return (
    <Page
      title={isOwn ? "My till" : `Till of ${till.teller}`}
      trail={[["Tills", "/tills"]]}
      lead={
        <>
          {bank.name}, {till.branchName}. Opened <Moment at={till.openedAt} {...bank} />.
        </>
      }
      actions={till.closedAt && <PrintButton />}
    >
      <div className="grid max-w-3xl grid-cols-1 gap-5">
        <TillSheet {...view} />
        {maySign && (
          <Card title="Sign the difference">
            <Form intent="sign">
              <TextArea name="note" label="What was found" />
              <FormActions>
                <Submit>Sign</Submit>
              </FormActions>
            </Form>
          </Card>
        )}
        <Card flush title="Cash in and out">
          <Table
            caption="Cash movements, oldest first"
            rows={movements.rows}
            columns={[
              {
                heading: "Entry",
                cell: ({ id, accountId, holderName, description }) => (
                  <Named
                    to={accountId ? `/accounts/${accountId}/entries/${id}` : undefined}
                    name={description}
                  >
                    {holderName}
                  </Named>
                ),
              },
              {
                heading: "Posted",
                wide: true,
                cell: ({ postedAt }) => <Moment at={postedAt} {...bank} />,
              },
              { heading: "Cash", amount: (row) => row.amount },
            ]}
          />
        </Card>
        <Pager {...movements} />
        {!till.closedAt && <TillForms {...view} />}
      </div>
    </Page>
  );
}
