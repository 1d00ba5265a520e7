import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { viewAsCustomer, viewAsCustomerForm } from "~/customers/view-as-customer.server";
import { ViewAsPage, viewAddress } from "~/staff/permits/view-as-page";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("View as");
export const loader = page(viewAsCustomerForm);
export const action = form(viewAsCustomer, { next: viewAddress });

export default function ViewAs(): ReactElement {
  return <ViewAsPage {...useLoaderData<typeof loader>()} />;
}
