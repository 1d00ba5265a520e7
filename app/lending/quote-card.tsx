import type { ReactElement, ReactNode } from "react";
import type { shownQuote } from "~/accounts/loans/quote.server";
import { ScheduleTable } from "~/interest/loans/schedule-table";
import { Card, Figure } from "~/ui/card";
import { ScrollArea } from "~/ui/table";
import { Amount, Rate } from "~/ui/values";

/** What a loan costs, over its schedule. Its children come between the two. */
export function QuoteCard({
  quote,
  children,
}: {
  quote: ReturnType<typeof shownQuote>;
  children?: ReactNode;
}): ReactElement {
  return (
    <Card flush>
      <div className="flex flex-wrap gap-x-10 gap-y-3 border-b p-4 max-sm:*:min-w-28 sm:p-5">
        <Figure label={quote.falls ? "First instalment" : "Instalment"}>
          <Amount money={quote.instalment} />
        </Figure>
        <Figure label="APR">
          <Rate percent={quote.apr} locale={quote.total.locale} />
        </Figure>
        <Figure label="Total cost">
          <Amount money={quote.cost} />
        </Figure>
        <Figure label="Total repaid">
          <Amount money={quote.total} />
        </Figure>
      </div>
      {children && <div className="grid grid-cols-1 gap-5 border-b p-4 sm:p-5">{children}</div>}
      <ScrollArea label="Instalments">
        <ScheduleTable rows={quote.rows} />
      </ScrollArea>
    </Card>
  );
}
