import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import {
  addOwner,
  reactivateStaff,
  removeStaff,
  resetStaffFactor,
  restrictPassword,
  sendResetLink,
  suspendStaff,
} from "~/staff/administer-staff.server";
import { AdministerCard, PermitsCard, StandingCard } from "~/staff/member-cards";
import { moveStaff } from "~/staff/move-staff.server";
import { grantPermit, revokePermit } from "~/staff/permits/grant-permit.server";
import { viewMember } from "~/staff/view-member.server";
import { ButtonLink, OfferLink } from "~/ui/button";
import { useMay } from "~/ui/frame-data";
import { Page, titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Member of staff");
export const loader = page(viewMember);
export const action = forms({
  grant: intent(grantPermit, { toast: "Permit granted" }),
  revoke: intent(revokePermit, { toast: "Permit revoked" }),
  move: intent(moveStaff, { toast: "Moved" }),
  suspend: intent(suspendStaff, { toast: "Login suspended" }),
  reactivate: intent(reactivateStaff, { toast: "Login reactivated" }),
  password: intent(restrictPassword, {
    toast: ({ blocked }) => `Password ${blocked ? "blocked" : "expired"}`,
  }),
  "send-reset": intent(sendResetLink, { toast: ({ email }) => `Reset link sent to ${email}` }),
  "reset-factor": intent(resetStaffFactor, { toast: "Second factor reset" }),
  "add-owner": intent(addOwner, { toast: "Owner added" }),
  remove: intent(removeStaff, { next: "/staff", toast: "Removed from the bank" }),
});

export default function MemberPage(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const { member, offers } = view;
  const person = new URLSearchParams({ person: member.email });
  const [audits, explains] = [useMay("audit.view"), useMay("audit.explain")];
  return (
    <Page
      title={member.name}
      trail={[["Staff", "/staff"]]}
      lead={member.email}
      actions={
        <>
          {audits && <ButtonLink to={`/audit?${person}`}>Their trail</ButtonLink>}
          {explains && <ButtonLink to={`/why?${person}`}>Why?</ButtonLink>}
          <OfferLink offer={offers.viewAs} to={`/people/${member.id}/view-as`}>
            View as them
          </OfferLink>
        </>
      }
    >
      <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-[minmax(0,1fr)_22rem]">
        <PermitsCard {...view} />
        <div className="grid grid-cols-1 gap-5">
          <StandingCard {...view} />
          <AdministerCard {...view} />
        </div>
      </div>
    </Page>
  );
}
