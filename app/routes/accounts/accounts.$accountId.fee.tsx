import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { chargeFee, viewFeeForm } from "~/accounts/fees/fees-by-hand.server";
import { MoneyPage } from "~/accounts/money/money-page";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Charge a fee");
export const loader = page(viewFeeForm);
export const action = form(chargeFee, {
  next: ({ accountId }) => `/accounts/${accountId}`,
  toast: "Fee charged",
});

export default function Fee(): ReactElement {
  return <MoneyPage title="Charge a fee" form={useLoaderData<typeof loader>()} />;
}
