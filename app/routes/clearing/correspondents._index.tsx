import { useLoaderData } from "@remix-run/react";
import { Landmark } from "lucide-react";
import type { ReactElement } from "react";
import { listCorrespondents, setDailyCap } from "~/clearing/correspondents.server";
import { OtherBanksTabs } from "~/clearing/tabs";
import { describeElsewhere } from "~/payments/outside/party";
import { ButtonLink, Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { EmptyState } from "~/ui/empty-state";
import { AmountField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { Page, titled } from "~/ui/page";
import { Named, Table } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import { forEditing } from "~/values/money";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Correspondents");
export const loader = page(listCorrespondents);
export const action = form(setDailyCap, { toast: "Daily cap saved" });

export default function Correspondents(): ReactElement {
  const { correspondents, mayManage, dailyCap, currency, locale } = useLoaderData<typeof loader>();
  const add = mayManage && (
    <ButtonLink look="primary" to="/correspondents/new">
      New correspondent
    </ButtonLink>
  );
  if (correspondents.length === 0)
    return (
      <Page title="Correspondents">
        <EmptyState icon={Landmark} title="No correspondent yet" action={add}>
          Once an owner has recorded the bank's own account at another bank, customers can pay to
          other banks and be paid from them.
        </EmptyState>
      </Page>
    );
  return (
    <Page title="Correspondents" actions={add}>
      <OtherBanksTabs />
      <Card flush>
        <Table
          caption="The bank's accounts at other banks"
          rows={correspondents}
          columns={[
            {
              heading: "Account",
              cell: (one) => (
                <Named name={one.name} to={mayManage ? `/correspondents/${one.id}` : undefined}>
                  {describeElsewhere(one)}
                  {one.id === correspondents[0]?.id && <p>Customers are told to pay in here.</p>}
                </Named>
              ),
            },
            { heading: "In the chart", wide: true, cell: ({ code }) => code },
            { heading: "Format", wide: true, cell: ({ format }) => format },
            {
              heading: "Last statement",
              right: true,
              cell: ({ closing, closedOn }) =>
                closing ? (
                  <Named name={<Amount money={closing} />}>
                    {closedOn && <Day date={closedOn} locale={locale} />}
                  </Named>
                ) : (
                  <span className="text-muted">None yet</span>
                ),
            },
          ]}
        />
      </Card>
      <div className="max-w-xl">
        <Card title="What a customer sends online">
          <Form barred={!mayManage && "Only an owner changes this."}>
            <AmountField
              optional
              name="amount"
              label={`Daily cap (${currency})`}
              defaultValue={dailyCap && forEditing(dailyCap)}
              hint="The most that one customer sends to other banks in a day. Empty means no cap."
            />
            <FormActions>
              <Submit look="secondary">Save cap</Submit>
            </FormActions>
          </Form>
        </Card>
      </div>
    </Page>
  );
}
