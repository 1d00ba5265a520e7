import { useLoaderData } from "@remix-run/react";
import { MailOpen } from "lucide-react";
import type { ReactElement } from "react";
import { answerInvitation } from "~/identity/answer-invitation.server";
import { listInvitations } from "~/identity/list-invitations.server";
import { Banner } from "~/ui/banner";
import { ButtonLink, Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { EmptyState } from "~/ui/empty-state";
import { Form, FormActions } from "~/ui/form";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";
import type { InvitedRole } from "~db/vocabulary";

export const meta = titled("Invitations");
export const loader = page(listInvitations);
export const action = form(answerInvitation, {
  next: ({ accepted }) => (accepted ? "/accounts" : "/invitations"),
  toast: ({ accepted, bankName }) =>
    `Invitation from ${bankName} ${accepted ? "accepted" : "declined"}`,
});

const OFFERS: Record<InvitedRole, string> = {
  holder:
    "This bank has opened an account in your name. Accept to see it with your other accounts.",
  nominee:
    "An account at this bank is shared with you. You will be able to view it, and nothing else.",
  accountant: "This bank invites you to keep its books.",
  manager: "This bank invites you to manage one of its branches.",
  staff: "This bank invites you to work at one of its branches.",
};

export default function Invitations(): ReactElement {
  const { invitations } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="Invitations"
      trail={[["Accounts", "/accounts"]]}
      lead="Accept only from a bank that you know. It never sees your other banks or your sign-ins."
    >
      {invitations.map(({ id, bankName, name, role, conflict }) => (
        <Card key={id} title={bankName}>
          <Form about={{ invitationId: id }} className="grid gap-3">
            <p>{OFFERS[role]}</p>
            {name && <p className="text-muted">Addressed to {name}.</p>}
            {conflict && <Banner tone="caution">{conflict}</Banner>}
            <FormActions>
              {!conflict && (
                <Submit
                  name="answer"
                  value="accept"
                  look={invitations.length === 1 ? "primary" : "secondary"}
                >
                  Accept
                </Submit>
              )}
              <Submit name="answer" value="decline" look="quiet">
                Decline
              </Submit>
            </FormActions>
          </Form>
        </Card>
      ))}
      {invitations.length === 0 && (
        <EmptyState
          icon={MailOpen}
          title="No invitations"
          action={<ButtonLink to="/accounts">See accounts</ButtonLink>}
        >
          When a bank opens an account for you, or shares one with you, its invitation waits here.
        </EmptyState>
      )}
    </Page>
  );
}
