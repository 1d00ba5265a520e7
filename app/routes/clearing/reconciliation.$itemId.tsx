import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { ItemCard, nameOfItem, Suggestions } from "~/clearing/reconcile/item-cards";
import {
  matchCheques,
  matchLines,
  matchPayments,
  pairItems,
} from "~/clearing/reconcile/match.server";
import {
  bookItem,
  creditCustomer,
  matchReturn,
  sendBack,
} from "~/clearing/reconcile/place-money.server";
import { SettleForms } from "~/clearing/reconcile/settle-forms";
import { viewItem } from "~/clearing/reconcile/views.server";
import { Badge } from "~/ui/badge";
import { Banner } from "~/ui/banner";
import { Card } from "~/ui/card";
import { Page, titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

const told = (done: string) => ({
  next: "/reconciliation",
  toast: ({ isSettled }: { isSettled: boolean }) =>
    isSettled ? done : `${done}. The rest of the item stays open`,
});

export const meta = titled("Statement item");
export const loader = page(viewItem);
export const action = forms({
  credit: intent(creditCustomer, told("Customer credited")),
  "came-back": intent(matchReturn, told("Payment given back")),
  "send-back": intent(sendBack, told("It goes back with the next payment file")),
  book: intent(bookItem, told("Item booked")),
  payments: intent(matchPayments, told("Payments matched")),
  cheques: intent(matchCheques, told("Cheques cleared")),
  lines: intent(matchLines, told("Journal matched")),
  pair: intent(pairItems, told("Items paired")),
});

export default function StatementItem(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const { item, candidates, suggestions, offer } = view;
  return (
    <Page
      narrow
      title={nameOfItem(item)}
      trail={[["Reconciliation", "/reconciliation"]]}
      lead={candidates ? <Badge tone="caution">Open</Badge> : <Badge tone="good">Settled</Badge>}
    >
      {offer?.barredBy && <Banner tone="caution">{offer.barredBy}</Banner>}
      <ItemCard item={item} />
      {suggestions.length > 0 && (
        <Card>
          <Suggestions
            itemId={item.id}
            suggestions={suggestions}
            disabled={Boolean(offer?.barredBy)}
          />
        </Card>
      )}
      <SettleForms {...view} />
    </Page>
  );
}
