import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { openTill, setTills } from "~/counter/tills/use-till.server";
import { listTills } from "~/counter/tills/view-tills.server";
import { Badge } from "~/ui/badge";
import { ButtonLink, Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { AmountField, Select } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { SideAction } from "~/ui/form-card";
import { Pager } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named, Table } from "~/ui/table";
import { Moment } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Tills");
export const loader = page(listTills);
export const action = forms({
  "": intent(openTill, { next: ({ tillId }) => `/tills/${tillId}`, toast: "Till opened" }),
  set: intent(setTills, { toast: ({ on }) => (on ? "Tills are on" : "Tills are off") }),
});

export default function Tills(): ReactElement {
  const { bank, branches, tills } = useLoaderData<typeof loader>();
  const toOpen = branches.filter(({ hasTills, ownTillId }) => hasTills && !ownTillId);
  const ownTillId = branches.find((branch) => branch.ownTillId)?.ownTillId;
  return (
    <Page
      title="Tills"
      lead="Where a branch uses tills, cash goes through the teller's own, which is counted when it is closed."
      actions={
        ownTillId && (
          <ButtonLink look="primary" to={`/tills/${ownTillId}`}>
            My till
          </ButtonLink>
        )
      }
    >
      <div className="grid max-w-3xl grid-cols-1 gap-5">
        {toOpen.length > 0 && (
          <Card title="Open your till">
            <Form>
              <div className="grid gap-5 sm:grid-cols-2">
                <Select name="branchId" label="Branch" choices={toOpen} />
                <AmountField
                  name="amount"
                  label={`Float (${bank.currency})`}
                  hint="The cash that you take from the vault."
                />
              </div>
              <FormActions>
                <Submit look={ownTillId ? "secondary" : "primary"}>Review</Submit>
              </FormActions>
            </Form>
          </Card>
        )}
        {tills.rows.length > 0 && (
          <Card flush>
            <Table
              caption="Tills, the latest first"
              rows={tills.rows}
              columns={[
                {
                  heading: "Till",
                  cell: ({ id, teller, branchName, openedAt }) => (
                    <Named to={`/tills/${id}`} name={teller}>
                      {branchName}, <Moment at={openedAt} {...bank} />
                    </Named>
                  ),
                },
                {
                  heading: "Status",
                  cell: ({ closedAt, difference, signer }) =>
                    !closedAt ? (
                      <Badge tone="info">Open</Badge>
                    ) : difference && !signer ? (
                      <Badge tone="caution">To sign</Badge>
                    ) : (
                      <Badge>Closed</Badge>
                    ),
                },
                { heading: "Difference", amount: (row) => row.difference },
              ]}
            />
          </Card>
        )}
        <Pager {...tills} />
        {branches
          .filter(({ maySet }) => maySet)
          .map(({ value, label, hasTills }) => (
            <SideAction
              key={value}
              intent="set"
              about={{ branchId: value, ...(!hasTills && { on: "on" }) }}
              label={hasTills ? "Stop using tills" : "Use tills"}
            >
              {label} {hasTills ? "uses tills." : "keeps all its cash as one."}
            </SideAction>
          ))}
      </div>
    </Page>
  );
}
