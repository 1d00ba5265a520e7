import { useLoaderData } from "@remix-run/react";
import { Handshake } from "lucide-react";
import type { ReactElement } from "react";
import { StatusBadge } from "~/accounts/status-badge";
import { UnderAccount } from "~/accounts/under-account";
import { answerGuarantee, listGuarantees } from "~/lending/security/guarantees.server";
import { SecurityState } from "~/lending/security/security-badge";
import { Banner } from "~/ui/banner";
import { Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { EmptyState } from "~/ui/empty-state";
import { Form, FormActions } from "~/ui/form";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Guarantees and pledges");
export const loader = page(listGuarantees);
export const action = form(answerGuarantee, {
  toast: ({ consents }) => (consents ? "Consent given" : "Request refused"),
});

export default function Guarantees(): ReactElement {
  const { account, guarantees, offer } = useLoaderData<typeof loader>();
  return (
    <UnderAccount title="Guarantees and pledges" account={account}>
      {offer?.barredBy && <Banner tone="caution">{offer.barredBy}</Banner>}
      {guarantees.map(({ id, isOwn, borrower, loan, ...state }) => (
        <Card
          key={id}
          title={isOwn ? "Pledged for the holder's own loan" : `A loan to ${borrower}`}
          action={<StatusBadge quiet status="active" loan={loan} />}
        >
          <SecurityState {...state} />
          {state.status === "asked" && (
            <Form barred={Boolean(offer?.barredBy)} about={{ securityId: id }} className="mt-3">
              <FormActions>
                <Submit name="decision" value="consent">
                  Review and consent
                </Submit>
                <Submit name="decision" value="refuse" look="secondary">
                  Refuse
                </Submit>
              </FormActions>
            </Form>
          )}
        </Card>
      ))}
      {guarantees.length === 0 && (
        <EmptyState icon={Handshake} title="These savings secure no loan">
          If the bank asks for them as security, the request is answered here.
        </EmptyState>
      )}
    </UnderAccount>
  );
}
