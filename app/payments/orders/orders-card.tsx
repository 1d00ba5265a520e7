import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Badge } from "~/ui/badge";
import { Card } from "~/ui/card";
import { RowAction } from "~/ui/form-card";
import { Amount, Day } from "~/ui/values";
import { HOW_OFTEN } from "./order";
import type { listOrders } from "./orders.server";

type Order = ResultOf<typeof listOrders>["orders"][number];

export function OrdersCard({
  title,
  orders,
}: {
  title: string;
  orders: Order[];
}): ReactElement | null {
  if (orders.length === 0) return null;
  return (
    <Card flush title={title}>
      <ul className="divide-y">
        {orders.map((order) => (
          <OrderRow key={order.id} {...order} />
        ))}
      </ul>
    </Card>
  );
}

function OrderRow(order: Order): ReactElement {
  const { id, payee, amount, frequency, status, nextOn, until, lastPaidOn, tries, note } = order;
  const day = (date: string): ReactElement => <Day date={date} locale={amount.locale} />;
  return (
    <li className="wrap-anywhere grid grid-cols-1 gap-1 px-4 py-3 sm:px-5">
      <div className="flex justify-between gap-3 font-medium">
        <p className="min-w-0">{payee}</p>
        <Amount money={amount} />
      </div>
      <p>
        {frequency === "once" ? "Once" : HOW_OFTEN[frequency]}
        {until && frequency !== "once" && <> until {day(until)}</>}
        {nextOn && <>. Due on {day(nextOn)}</>}.
      </p>
      {note && (
        <p className={nextOn ? "text-bad" : "text-muted"}>
          {nextOn && tries > 0 && <Badge tone="bad">Not paid yet</Badge>} {note}
        </p>
      )}
      <div className="flex items-end justify-between gap-3">
        <div className="min-w-0 text-[13px] text-muted">
          {order.remarks && <p>{order.remarks}</p>}
          <p>
            Set up by {order.makerName}
            {lastPaidOn && <> · Last paid for {day(lastPaidOn)}</>}
          </p>
        </div>
        {status === "running" ? (
          <RowAction intent="cancel" about={{ orderId: id }} whose={payee}>
            Cancel order
          </RowAction>
        ) : (
          <Badge>{status === "finished" ? "Finished" : "Cancelled"}</Badge>
        )}
      </div>
    </li>
  );
}
