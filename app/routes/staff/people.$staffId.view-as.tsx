import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { viewAsStaff, viewAsStaffForm } from "~/staff/permits/view-as.server";
import { ViewAsPage, viewAddress } from "~/staff/permits/view-as-page";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("View as");
export const loader = page(viewAsStaffForm);
export const action = form(viewAsStaff, { next: viewAddress });

export default function ViewAs(): ReactElement {
  return <ViewAsPage {...useLoaderData<typeof loader>()} />;
}
