import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { askWhy } from "~/controls/audit/ask-why.server";
import { byWork } from "~/staff/permits/permission-groups";
import { Badge } from "~/ui/badge";
import { Banner } from "~/ui/banner";
import { Card, Facts } from "~/ui/card";
import { Page, titled } from "~/ui/page";
import { QueryForm, QueryInput, QuerySelect } from "~/ui/query-form";
import { page } from "~/web/page.server";

export const meta = titled("Why?");
export const loader = page(askWhy);

export default function Why(): ReactElement {
  const { operations, answer, hint } = useLoaderData<typeof loader>();
  return (
    <Page
      title="Why?"
      lead="Ask whether a person may do something. The answer comes from the checks that enforce it."
    >
      <QueryForm submit="Ask">
        <QueryInput type="text" name="person" label="Person's email" />
        <QuerySelect
          name="operation"
          label="Action"
          choices={byWork(operations)}
          value="account.view"
        />
        <QueryInput type="text" name="record" label="Record" />
        <QueryInput type="text" name="address" label="From network address" />
      </QueryForm>
      <p className="max-w-2xl text-muted">
        Name a record by its account number, branch code, entry reference or email, or by the id in
        its page's address. The network address may be left out.
      </p>
      {hint && <Banner tone="caution">{hint}</Banner>}
      {answer && (
        <div className="max-w-2xl">
          <Card
            title="Answer"
            action={
              <Badge tone={answer.allowed ? "good" : "bad"}>
                {answer.allowed ? "Allowed" : "Denied"}
              </Badge>
            }
          >
            <p className="mb-4 border-b pb-4 font-medium">{answer.verdict}</p>
            <Facts facts={answer.steps} />
          </Card>
        </div>
      )}
    </Page>
  );
}
