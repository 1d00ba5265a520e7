import { useLoaderData, useSearchParams } from "@remix-run/react";
import type { ReactElement } from "react";
import { MoneyPage } from "~/accounts/money/money-page";
import { TimingFields } from "~/payments/orders/timing-fields";
import { PartyPicker } from "~/payments/outside/party-inputs";
import { setUpOutsideOrder } from "~/payments/outside/pay-outside.server";
import { viewPaymentForm } from "~/payments/outside/payments.server";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("New order to another bank");
export const loader = page(viewPaymentForm);
export const action = form(setUpOutsideOrder, {
  next: ({ accountId }) => `/accounts/${accountId}/standing-orders`,
  toast: "Order set up",
});

export default function NewOutsideOrder(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const isOnce = useSearchParams()[0].get("frequency") === "once";
  return (
    <MoneyPage
      title={isOnce ? "Pay to another bank later" : "New order to another bank"}
      form={view}
      after={<TimingFields today={view.today} />}
    >
      <PartyPicker {...view} />
    </MoneyPage>
  );
}
