import { useLoaderData } from "@remix-run/react";
import { CircleCheck } from "lucide-react";
import type { ReactElement } from "react";
import { nameOfItem, Suggestions } from "~/clearing/reconcile/item-cards";
import { listOpenItems } from "~/clearing/reconcile/views.server";
import { OtherBanksTabs } from "~/clearing/tabs";
import { Banner } from "~/ui/banner";
import { ButtonLink } from "~/ui/button";
import { Card, Figure } from "~/ui/card";
import { EmptyState } from "~/ui/empty-state";
import { Pager } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Reconciliation");
export const loader = page(listOpenItems);

export default function Reconciliation(): ReactElement {
  const { items, count, unidentified, offer } = useLoaderData<typeof loader>();
  return (
    <Page
      title="Reconciliation"
      lead="What statements have shown, and nobody has placed yet."
      actions={<ButtonLink to="/reconciliation/report">See the report</ButtonLink>}
    >
      <OtherBanksTabs />
      <div className="grid max-w-3xl grid-cols-1 gap-5">
        {offer?.barredBy && <Banner tone="caution">{offer.barredBy}</Banner>}
        {count === 0 ? (
          <EmptyState icon={CircleCheck} title="Nothing is left to reconcile">
            An entry of a statement waits here if it names no customer and none of our payments.
          </EmptyState>
        ) : (
          <Card flush>
            <div className="flex flex-wrap gap-x-10 gap-y-3 p-4 sm:p-5">
              <Figure label="Open items">{count.toLocaleString("en")}</Figure>
              <Figure label="In Unidentified receipts">
                <Amount money={unidentified} />
              </Figure>
            </div>
            <ul aria-label="Open items, the oldest first">
              {items.rows.map((item) => (
                <li key={item.id} className="grid grid-cols-1 gap-2 border-t px-4 py-3.5 sm:px-5">
                  <div className="flex justify-between gap-4">
                    <div className="wrap-anywhere min-w-0">
                      <Named
                        to={offer ? `/reconciliation/${item.id}` : undefined}
                        name={nameOfItem(item)}
                      >
                        <Day date={item.bookedOn} locale={item.open.locale} />
                        {" · "}
                        {[item.correspondent, item.name && (item.reference || item.note)]
                          .filter(Boolean)
                          .join(" · ")}
                        <span className="block">{item.whyOpen}</span>
                      </Named>
                    </div>
                    <div className="grid content-start justify-items-end">
                      <Amount money={item.open} className="font-medium" />
                      {offer && (
                        <ButtonLink look="quiet" to={`/reconciliation/${item.id}`}>
                          Settle<span className="sr-only"> {nameOfItem(item)}</span>
                        </ButtonLink>
                      )}
                    </div>
                  </div>
                  {item.suggestions.length > 0 && (
                    <Suggestions
                      itemId={item.id}
                      suggestions={item.suggestions}
                      disabled={Boolean(offer?.barredBy)}
                    />
                  )}
                </li>
              ))}
            </ul>
          </Card>
        )}
        <Pager {...items} />
      </div>
    </Page>
  );
}
