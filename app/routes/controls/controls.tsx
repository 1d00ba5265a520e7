import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { POLICY_LABELS } from "~/controls/policy/policy-labels";
import { viewControls } from "~/controls/policy/view-controls.server";
import { LinkList } from "~/ui/link-list";
import { Page, titled } from "~/ui/page";
import { page } from "~/web/page.server";

export const meta = titled("Controls");
export const loader = page(viewControls);

export default function Controls(): ReactElement {
  const { staffFactor, networksEnforced, approvalAbove, hasLimits, rulesAdjusted, roles } =
    useLoaderData<typeof loader>();
  return (
    <Page narrow title="Controls" lead="Who can do what, and from where.">
      <LinkList
        links={[
          [
            "Sign-in policy",
            "/bank/policy",
            `Staff need: ${POLICY_LABELS[staffFactor].toLowerCase()}`,
          ],
          [
            "Working days",
            "/bank/calendar",
            "The weekend, holidays, and how long a cheque is held",
          ],
          ["Tills", "/tills", "Whether a branch's tellers each keep a drawer"],
          [
            "Allow-list",
            "/bank/networks",
            networksEnforced
              ? "On: staff work only from listed networks"
              : "Off: staff work from any network",
          ],
          [
            "Four eyes",
            "/bank/four-eyes",
            approvalAbove ? `A second person approves above ${approvalAbove}` : "Off",
          ],
          [
            "Limits",
            "/bank/limits",
            hasLimits ? "On: for lending, or for a day's payouts" : "None are set",
          ],
          ["Roles", "/roles", `${roles} of the bank's own`],
          [
            "Status rules",
            "/bank/status-rules",
            rulesAdjusted ? "Adjusted for this bank" : "The defaults",
          ],
          ["Retention", "/bank/retention", "How long a former customer's details are kept"],
          ["Seals", "/bank/seals", "Prove that history has not been rewritten"],
          ["Why?", "/why", "See why a person may or may not do something"],
        ]}
      />
    </Page>
  );
}
