import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { viewApproval } from "~/controls/approvals/approvals.server";
import { decideApproval, withdrawApproval } from "~/controls/approvals/decide-approval.server";
import { RequestCards } from "~/controls/approvals/request-cards";
import { Banner } from "~/ui/banner";
import { ButtonLink } from "~/ui/button";
import { Page, titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Request for approval");
export const loader = page(viewApproval);
export const action = forms({
  "": intent(decideApproval, {
    toast: ({ approved }) => (approved ? "Approved and carried out" : "Request declined"),
  }),
  withdraw: intent(withdrawApproval, { toast: "Request withdrawn" }),
});

export default function ApprovalPage(): ReactElement {
  const request = useLoaderData<typeof loader>();
  const { outcomeAt, mayWithdraw, needsWholeBank } = request;
  return (
    <Page
      narrow
      title="Request for approval"
      trail={[["Approvals", "/approvals"]]}
      actions={outcomeAt && <ButtonLink to={outcomeAt}>See the result</ButtonLink>}
    >
      {mayWithdraw && (
        <Banner tone="caution">
          Nothing has moved yet. It will once a second person approves, and you will be mailed.
          {needsWholeBank &&
            " It belongs to no branch, so it needs another owner, or somebody granted “Approve large postings” on the whole bank."}
        </Banner>
      )}
      <RequestCards {...request} />
    </Page>
  );
}
