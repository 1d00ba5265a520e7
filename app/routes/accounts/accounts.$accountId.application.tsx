import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import {
  decideApplication,
  viewApplication,
} from "~/accounts/applications/decide-application.server";
import { UnderAccount } from "~/accounts/under-account";
import { customerFacts } from "~/customers/customer-fields";
import { Banner } from "~/ui/banner";
import { ButtonLink } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { DecisionCard } from "~/ui/decision-card";
import { titled } from "~/ui/page";
import { Amount } from "~/ui/values";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Application");
export const loader = page(viewApplication);
export const action = form(decideApplication, {
  next: "/applications",
  toast: ({ approved }) => `Application ${approved ? "approved" : "declined"}`,
});

export default function Application(): ReactElement {
  const { account, customer, branchName, requested, namesake, offer } =
    useLoaderData<typeof loader>();
  const obstacle =
    account.status === "pending-approval"
      ? offer?.barredBy
      : "This account is not waiting for a decision.";
  return (
    <UnderAccount
      title="Application"
      account={account}
      actions={<ButtonLink to={`/accounts/${account.id}/documents`}>Documents</ButtonLink>}
    >
      {obstacle && <Banner tone="caution">{obstacle}</Banner>}
      {namesake && (
        <Banner tone="caution">
          Your customer {namesake} has the same identity number. Make sure who is applying.
        </Banner>
      )}
      <Card>
        <Facts
          facts={[
            ["Applicant", customer.name],
            ...customerFacts(customer),
            ["Branch", branchName],
            ["Asks to borrow", requested && <Amount key="amount" money={requested} />],
          ]}
        />
      </Card>
      {!obstacle && (
        <DecisionCard name="reason" label="Reason" hint="For staff only, and needed to decline." />
      )}
    </UnderAccount>
  );
}
