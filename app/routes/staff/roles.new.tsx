import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { defineRole, viewRoleDefinition } from "~/staff/permits/define-role.server";
import { RolePage } from "~/staff/permits/role-page";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("New role");
export const loader = page(viewRoleDefinition);
export const action = form(defineRole, { next: "/roles", toast: "Role created" });

export default function NewRole(): ReactElement {
  return <RolePage {...useLoaderData<typeof loader>()} />;
}
