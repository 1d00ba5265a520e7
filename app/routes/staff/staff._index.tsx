import { useLoaderData } from "@remix-run/react";
import { Users } from "lucide-react";
import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { listStaff } from "~/staff/list-staff.server";
import { resendStaffInvitation } from "~/staff/resend-invitation.server";
import { withdrawStaffInvitation } from "~/staff/withdraw-invitation.server";
import { Badge } from "~/ui/badge";
import { ButtonLink } from "~/ui/button";
import { EmptyState } from "~/ui/empty-state";
import { MailboxNotice } from "~/ui/entry-page";
import { RowAction } from "~/ui/form-card";
import { useMay } from "~/ui/frame-data";
import { List } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Staff");
export const loader = page(listStaff);
export const action = forms({
  resend: intent(resendStaffInvitation, {
    toast: ({ email }) => `Invitation sent again to ${email}`,
  }),
  withdraw: intent(withdrawStaffInvitation, { toast: "Invitation withdrawn" }),
});

type Person = ResultOf<typeof listStaff>["people"]["rows"][number];

export default function Staff(): ReactElement {
  const { people, branches } = useLoaderData<typeof loader>();
  const administers = useMay("staff.invite");
  return (
    <Page
      title="Staff"
      actions={
        administers && (
          <ButtonLink look="primary" to="/staff/new">
            Invite staff
          </ButtonLink>
        )
      }
    >
      {administers && people.rows.some(({ invited }) => invited) && <MailboxNotice />}
      <List
        caption="Staff"
        page={people}
        usualSort="name"
        searchLabel="Name or email"
        filters={[{ name: "branchId", label: "Branch", all: "All branches", choices: branches }]}
        columns={[
          {
            heading: "Name",
            sort: "name",
            cell: (person) => (
              <Named
                to={person.staffId ? `/people/${person.staffId}` : undefined}
                name={
                  <>
                    {person.name} {person.invited && <Badge tone="caution">Invited</Badge>}
                    {person.suspended && <Badge tone="bad">Suspended</Badge>}
                  </>
                }
              >
                {person.email}
                <p className="md:hidden">
                  {person.roleLabel} · {person.place}
                </p>
              </Named>
            ),
          },
          { heading: "Role", wide: true, cell: ({ roleLabel }) => roleLabel },
          {
            heading: "Branch",
            sort: "branch",
            wide: true,
            cell: ({ place }) => place,
          },
          {
            heading: "Actions",
            hideHeading: true,
            right: true,
            cell: (person) => administers && <Actions {...person} />,
          },
        ]}
        empty={
          <EmptyState icon={Users} title="No staff yet">
            People with a role at your branches are listed here.
          </EmptyState>
        }
      />
    </Page>
  );
}

function Actions({ id, name, role, branchName, invited }: Person): ReactElement | null {
  if (!branchName || (role !== "manager" && role !== "staff")) return null;
  const whose = <span className="sr-only"> for {name}</span>;
  if (!invited)
    return (
      <ButtonLink look="quiet" to={`/staff/${id}`}>
        Change role{whose}
      </ButtonLink>
    );
  return (
    <div className="flex flex-wrap justify-end gap-x-4">
      <RowAction intent="resend" about={{ invitationId: id }} whose={name}>
        Send again
      </RowAction>
      <RowAction intent="withdraw" about={{ invitationId: id }} whose={name}>
        Withdraw
      </RowAction>
    </div>
  );
}
