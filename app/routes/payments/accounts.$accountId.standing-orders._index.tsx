import { useLoaderData } from "@remix-run/react";
import { CalendarClock } from "lucide-react";
import type { ReactElement } from "react";
import { UnderAccount } from "~/accounts/under-account";
import { cancelOrder, listOrders } from "~/payments/orders/orders.server";
import { OrdersCard } from "~/payments/orders/orders-card";
import { Banner } from "~/ui/banner";
import { OfferLink } from "~/ui/button";
import { EmptyState } from "~/ui/empty-state";
import { titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Standing orders");
export const loader = page(listOrders);
export const action = forms({ cancel: intent(cancelOrder, { toast: "Order cancelled" }) });

export default function StandingOrders(): ReactElement {
  const { account, orders, offer, outside } = useLoaderData<typeof loader>();
  return (
    <UnderAccount
      title="Standing orders"
      account={account}
      actions={
        <>
          <OfferLink offer={outside} to={`/accounts/${account.id}/standing-orders/outside`}>
            New order to another bank
          </OfferLink>
          <OfferLink
            offer={offer}
            to={`/accounts/${account.id}/standing-orders/new`}
            look="primary"
          >
            New standing order
          </OfferLink>
        </>
      }
    >
      {offer?.barredBy && <Banner tone="caution">{offer.barredBy}</Banner>}
      <OrdersCard title="Running" orders={orders.filter(({ status }) => status === "running")} />
      <OrdersCard title="Ended" orders={orders.filter(({ status }) => status !== "running")} />
      {orders.length === 0 && (
        <EmptyState icon={CalendarClock} title="No standing orders yet">
          An order pays the same amount on a regular day, or once on a later date.
        </EmptyState>
      )}
    </UnderAccount>
  );
}
