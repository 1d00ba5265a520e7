import { useLoaderData, useSearchParams } from "@remix-run/react";
import type { ReactElement } from "react";
import { MoneyPage } from "~/accounts/money/money-page";
import { setUpOrder } from "~/payments/orders/set-up-order.server";
import { TimingFields } from "~/payments/orders/timing-fields";
import { PayeePicker } from "~/payments/payee-picker";
import { viewTransferForm } from "~/payments/payees.server";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("New standing order");
export const loader = page(viewTransferForm);
export const action = form(setUpOrder, {
  next: ({ accountId }) => `/accounts/${accountId}/standing-orders`,
  toast: "Order set up",
});

export default function NewStandingOrder(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const isOnce = useSearchParams()[0].get("frequency") === "once";
  return (
    <MoneyPage
      title={isOnce ? "Pay on a later date" : "New standing order"}
      form={view}
      after={<TimingFields today={view.today} />}
    >
      <PayeePicker {...view} />
    </MoneyPage>
  );
}
