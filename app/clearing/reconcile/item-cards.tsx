import type { SerializeFrom } from "@remix-run/node";
import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Submit } from "~/ui/button";
import { Card, Facts, Figure } from "~/ui/card";
import { Form } from "~/ui/form";
import { Amount, Day } from "~/ui/values";
import type { Suggestion } from "./suggest.server";
import type { viewItem } from "./views.server";

export type ItemView = SerializeFrom<ResultOf<typeof viewItem>>;
type Item = ItemView["item"];

export const nameOfItem = ({ isOpening, name, reference, note, isMoneyIn }: Item): string =>
  isOpening
    ? "Opening balance"
    : name || reference || note || (isMoneyIn ? "Money in" : "Money out");

export function ItemCard({ item }: { item: Item }): ReactElement {
  const { amount, open, isMoneyIn, isOpening } = item;
  const isSettled = Number(open.amount) === 0;
  const party = isMoneyIn ? "From" : "To";
  return (
    <Card>
      <div className="mb-5 flex flex-wrap gap-x-10 gap-y-3 border-b pb-5">
        <Figure label={isOpening ? "Opening balance" : isMoneyIn ? "Money in" : "Money out"}>
          <Amount money={amount} />
        </Figure>
        {!isSettled && open.amount !== amount.amount && (
          <Figure label="Still open">
            <Amount money={open} />
          </Figure>
        )}
      </div>
      <Facts
        facts={[
          ["Our account at", item.correspondent],
          ["Booked on", <Day key="day" date={item.bookedOn} locale={amount.locale} />],
          [party, item.name || null],
          ["Their account", item.account || null],
          ["Reference", item.reference || null],
          ["The bank's note", item.note || null],
          ["End-to-end id", item.endToEndId || null],
          ["Why it waits", isSettled ? null : item.whyOpen],
        ]}
      />
    </Card>
  );
}

interface Props {
  itemId: string;
  suggestions: Suggestion[];
  /** The page says why. */
  disabled: boolean;
}

/** Each leads to the review on the item's own page. */
export function Suggestions({ itemId, suggestions, disabled }: Props): ReactElement {
  return (
    <ul className="grid grid-cols-1 gap-2">
      {suggestions.map(({ intent, fields, label }) => (
        <li key={JSON.stringify(fields)}>
          <Form
            intent={intent}
            about={fields}
            action={`/reconciliation/${itemId}`}
            className="flex items-center justify-between gap-3 rounded-md bg-sunken py-1.5 pr-1.5 pl-3"
          >
            <p className="wrap-anywhere min-w-0">
              <span className="text-muted">Suggested: </span>
              {label}
            </p>
            <Submit look="secondary" disabled={disabled} aria-label={`Review: ${label}`}>
              Review
            </Submit>
          </Form>
        </li>
      ))}
    </ul>
  );
}
