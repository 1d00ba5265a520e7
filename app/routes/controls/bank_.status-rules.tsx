import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { ADJUSTABLE_STATUSES, GRID_ACTIVITIES } from "~/access/model/suspension-rules";
import { StatusBadge } from "~/accounts/status-badge";
import { ACTIVITY_LABELS, LIFTER_LABELS } from "~/controls/policy/policy-labels";
import {
  resetStatusRules,
  setStatusRules,
  viewStatusRules,
} from "~/controls/policy/status-rules.server";
import { Checkbox } from "~/ui/checkboxes";
import { Select } from "~/ui/fields";
import { FormCard, SideAction } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { ScrollArea, Table } from "~/ui/table";
import { STATUSES } from "~/values/account-statuses";
import { choicesFrom } from "~/values/choice";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";
import { ACCOUNT_STATUSES } from "~db/vocabulary";

export const meta = titled("Status rules");
export const loader = page(viewStatusRules);
export const action = forms({
  "": intent(setStatusRules, { toast: "Rules saved" }),
  reset: intent(resetStatusRules, { toast: "The defaults apply again" }),
});

export default function StatusRules(): ReactElement {
  const { grid, adjusted } = useLoaderData<typeof loader>();
  const rows = ACCOUNT_STATUSES.flatMap((id) =>
    id === "active"
      ? []
      : { id, ...grid[id], fixed: !ADJUSTABLE_STATUSES.some((status) => status === id) },
  );
  return (
    <Page
      title="Status rules"
      trail={[["Controls", "/controls"]]}
      lead="What still works on an account that is not active. Staff can always view it, freeze it and revoke access."
    >
      <FormCard submit="Review">
        <ScrollArea label="Status rules">
          <Table
            caption="What each status allows"
            rows={rows}
            columns={[
              { heading: "Status", cell: ({ id }) => <StatusBadge status={id} /> },
              ...GRID_ACTIVITIES.map((activity) => ({
                heading: ACTIVITY_LABELS[activity],
                cell: ({ id, allows, fixed }: (typeof rows)[number]) =>
                  fixed ? (
                    allows.includes(activity) ? (
                      "Yes"
                    ) : (
                      "No"
                    )
                  ) : (
                    <Checkbox
                      hideLabel
                      name={id}
                      value={activity}
                      label={`${STATUSES[id].label}: ${ACTIVITY_LABELS[activity]}`}
                      defaultChecked={allows.includes(activity)}
                    />
                  ),
              })),
              {
                heading: "Who may end it",
                cell: ({ id, liftedBy, fixed }) =>
                  fixed ? (
                    liftedBy ? (
                      LIFTER_LABELS[liftedBy]
                    ) : (
                      "Nobody"
                    )
                  ) : (
                    <div className="min-w-52">
                      <Select
                        hideLabel
                        name={`${id}-lifted-by`}
                        label={`Who may end ${STATUSES[id].label}`}
                        choices={choicesFrom(LIFTER_LABELS)}
                        defaultValue={liftedBy}
                      />
                    </div>
                  ),
              },
            ]}
          />
        </ScrollArea>
      </FormCard>
      {adjusted && (
        <SideAction intent="reset" label="Go back to the defaults">
          This bank has rules of its own.
        </SideAction>
      )}
    </Page>
  );
}
