import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { defineRole, deleteRole, viewRoleDefinition } from "~/staff/permits/define-role.server";
import { RolePage } from "~/staff/permits/role-page";
import { titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Edit role");
export const loader = page(viewRoleDefinition);
export const action = forms({
  "": intent(defineRole, { next: "/roles", toast: "Role saved" }),
  delete: intent(deleteRole, { next: "/roles", toast: "Role deleted" }),
});

export default function EditRole(): ReactElement {
  return <RolePage {...useLoaderData<typeof loader>()} />;
}
