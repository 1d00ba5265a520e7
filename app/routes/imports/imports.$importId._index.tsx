import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { QuestionsCard } from "~/imports/file-cards";
import { IMPORT_STATUSES } from "~/imports/findings";
import { PreviewCards, ProblemsCard, ProgressCard } from "~/imports/import-cards";
import {
  confirmImport,
  discardImport,
  recheckImport,
  sendImportInvitations,
} from "~/imports/manage-imports.server";
import { viewImport } from "~/imports/view-imports.server";
import { Badge } from "~/ui/badge";
import { Banner } from "~/ui/banner";
import { ButtonLink, Submit } from "~/ui/button";
import { Form, FormActions } from "~/ui/form";
import { SideAction } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";
import type { ImportStatus } from "~db/vocabulary";

export const meta = titled("Import");
export const loader = page(viewImport);
export const action = forms({
  "": intent(confirmImport, {}),
  recheck: intent(recheckImport, {}),
  invite: intent(sendImportInvitations, { toast: "The invitations are on their way" }),
  discard: intent(discardImport, { next: "/imports", toast: "File discarded" }),
});

export default function ImportPage(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const { fileName, status, unsent, findings } = view;
  const { label, tone } = IMPORT_STATUSES[status];
  const among = (...statuses: ImportStatus[]): boolean => statuses.includes(status);

  return (
    <Page
      title={fileName}
      trail={[
        ["Connections", "/connections"],
        ["Imports", "/imports"],
      ]}
      lead={<Badge tone={tone}>{label}</Badge>}
      actions={
        among("booked", "inviting", "invited") && (
          <ButtonLink to="/accounts">See the accounts</ButtonLink>
        )
      }
    >
      <div className="grid max-w-3xl grid-cols-1 gap-5">
        {among("checking", "booking", "inviting") && <ProgressCard {...view} />}
        {among("faulty") && <ProblemsCard {...view} />}
        {among("asking") && <QuestionsCard {...view} />}
        {among("booked") && unsent > 0 && (
          <SideAction intent="invite" label="Send the invitations">
            No imported customer has been mailed. Invite them once you have checked their accounts.
          </SideAction>
        )}
        {among("ready", "booked", "inviting", "invited") && <PreviewCards {...view} />}
        {among("ready") && (
          <Form>
            {findings?.needsApproval && (
              <Banner tone="caution">
                A balance in this file is large enough to need a second person's approval.
              </Banner>
            )}
            <FormActions>
              <Submit name="confirm" value="yes">
                {findings?.needsApproval ? "Ask for approval" : "Book the import"}
              </Submit>
            </FormActions>
          </Form>
        )}
        {among("faulty", "asking", "ready") && (
          <SideAction intent="discard" label="Discard file">
            Discarding deletes the file, and books nothing.
          </SideAction>
        )}
      </div>
    </Page>
  );
}
