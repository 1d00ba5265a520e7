import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { FACTOR_LABELS } from "~/identity/factor-labels";
import {
  cancelFactorReset,
  finishFactorReset,
  startFactorReset,
} from "~/operator/factor-reset.server";
import { lookUpLogin, suspendLogin } from "~/operator/operate-logins.server";
import { Submit } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { TextArea } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { SideAction } from "~/ui/form-card";
import { LinkList } from "~/ui/link-list";
import { SearchForm } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { SuspensionCard } from "~/ui/suspension-card";
import { Moment } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Logins");
export const loader = page(lookUpLogin);
export const action = forms({
  suspend: intent(suspendLogin, {
    toast: ({ suspended }) => `Login ${suspended ? "suspended" : "reinstated"}`,
  }),
  start: intent(startFactorReset, { toast: "The 72 hours have begun" }),
  finish: intent(finishFactorReset, { toast: "Second factor reset" }),
  cancel: intent(cancelFactorReset, { toast: "Reset cancelled" }),
});

export default function Logins(): ReactElement {
  const { searched, login, resets } = useLoaderData<typeof loader>();
  const about = { email: login?.email ?? "" };
  return (
    <Page narrow title="Logins" trail={[["Banks", "/operator"]]}>
      <SearchForm label="The exact email address" />
      {searched && !login && <p className="text-muted">No login has this address.</p>}
      {login && (
        <>
          <Card>
            <Facts
              facts={[
                ["Address", login.email],
                ["Kind", login.kind],
                ["Second factor", FACTOR_LABELS[login.secondFactor]],
                ["Passkeys", login.hasPasskeys ? "Yes" : "None"],
                [
                  "Can be reset from",
                  login.factorResetAt && (
                    <Moment key="at" at={login.factorResetAt} locale="en-GB" timeZone="UTC" />
                  ),
                ],
              ]}
            />
          </Card>
          {login.resetDue && (
            <SideAction intent="finish" about={about} label="Reset second factor">
              The 72 hours have passed, and nobody has cancelled.
            </SideAction>
          )}
          {login.factorResetAt && (
            <SideAction intent="cancel" about={about} label="Cancel the reset">
              Their authenticator stays as it is.
            </SideAction>
          )}
          {(login.secondFactor === "authenticator" || login.hasPasskeys) &&
            !login.factorResetAt && (
              <Card title="Lost authenticator and recovery codes">
                <Form intent="start" about={about}>
                  <TextArea
                    name="reason"
                    label="How you know that it is them"
                    hint="They are mailed now, and can cancel for 72 hours."
                  />
                  <FormActions>
                    <Submit look="secondary">Start the wait</Submit>
                  </FormActions>
                </Form>
              </Card>
            )}
          <SuspensionCard what="login" suspended={login.operatorSuspendedAt !== null} about={about}>
            Their sessions end at once. They are told the reason.
          </SuspensionCard>
        </>
      )}
      {resets.length > 0 && (
        <LinkList
          title="Resets that wait"
          links={resets.map(({ email, factorResetAt }) => [
            email,
            `?${new URLSearchParams({ q: email })}`,
            `From ${factorResetAt?.slice(0, 16).replace("T", " ")} UTC`,
          ])}
        />
      )}
    </Page>
  );
}
