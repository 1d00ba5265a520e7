import { useLoaderData } from "@remix-run/react";
import { ShieldCheck } from "lucide-react";
import type { ReactElement } from "react";
import { listRoles } from "~/staff/permits/define-role.server";
import { ButtonLink } from "~/ui/button";
import { EmptyState } from "~/ui/empty-state";
import { LinkList } from "~/ui/link-list";
import { Page, titled } from "~/ui/page";
import { page } from "~/web/page.server";

export const meta = titled("Roles");
export const loader = page(listRoles);

export default function Roles(): ReactElement {
  const { roles } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="Roles"
      trail={[["Controls", "/controls"]]}
      actions={
        <ButtonLink look="primary" to="/roles/new">
          New role
        </ButtonLink>
      }
    >
      {roles.length > 0 ? (
        <LinkList
          links={roles.map(({ id, name, includes }) => [name, `/roles/${id}`, includes.join(", ")])}
        />
      ) : (
        <EmptyState
          icon={ShieldCheck}
          title="No roles of your own"
          action={<ButtonLink to="/roles/new">Define the first one</ButtonLink>}
        >
          Owner, Manager and Staff are built in. Make others, such as a read-only auditor, from
          permissions and roles.
        </EmptyState>
      )}
    </Page>
  );
}
