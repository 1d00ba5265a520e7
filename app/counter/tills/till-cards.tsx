import type { SerializeFrom } from "@remix-run/node";
import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Submit } from "~/ui/button";
import type { Fact } from "~/ui/card";
import { Card, Facts } from "~/ui/card";
import { AmountField, Select } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { Amount, Moment } from "~/ui/values";
import { choicesFrom } from "~/values/choice";
import { formatMoney } from "~/values/money";
import type { viewTill } from "./view-tills.server";

type View = SerializeFrom<ResultOf<typeof viewTill>>;

export function TillForms({ bank, isOwn, denominations }: View): ReactElement {
  return (
    <>
      {isOwn && (
        <Card title="The vault">
          <Form intent="move">
            <div className="grid gap-5 sm:grid-cols-2">
              <Select
                name="direction"
                label="I want to"
                choices={choicesFrom({
                  "top-up": "Top up from the vault",
                  return: "Return cash to the vault",
                })}
              />
              <AmountField name="amount" label={`Amount (${bank.currency})`} />
            </div>
            <FormActions>
              <Submit look="secondary">Review move</Submit>
            </FormActions>
          </Form>
        </Card>
      )}
      <Card title="Count and close">
        <Form intent="close">
          <p className="text-muted">
            Enter how many there are of each. What the till should hold is shown only afterwards.
          </p>
          <div className="grid grid-cols-2 gap-x-5 gap-y-3 sm:grid-cols-4 [&_span[aria-hidden]]:hidden">
            {denominations.map((value, index) => (
              <AmountField
                key={value.amount}
                name={`count${index + 1}`}
                label={formatMoney(value)}
                inputMode="numeric"
                optional
              />
            ))}
            <AmountField name="other" label="Other amount" optional />
          </div>
          <FormActions>
            <Submit>Review count</Submit>
          </FormActions>
        </Form>
      </Card>
    </>
  );
}

/** What is printed and kept with the cash. */
export function TillSheet({ bank, till, count }: View): ReactElement | null {
  if (!count || !till.closedAt) return null;
  return (
    <Card title="Till sheet">
      <Facts
        facts={[
          ...count.rows.map(
            ({ value, pieces, amount }): Fact => [
              value ? `${pieces} × ${formatMoney(value)}` : "Other",
              formatMoney(amount),
            ],
          ),
          ["Counted", <Amount key="counted" money={count.counted} />],
          ["Expected", <Amount key="expected" money={count.expected} />],
          ["Difference", <Amount key="difference" money={count.difference} />],
          ["Teller", till.teller],
          ["Counted by", till.counter],
          ["Closed", <Moment key="closed" at={till.closedAt} {...bank} />],
          [
            "Signed by",
            till.signer
              ? `${till.signer}: ${till.signedNote}`
              : Number(count.difference.amount) === 0
                ? null
                : "A manager has yet to sign the difference",
          ],
        ]}
      />
      <div className="mt-14 hidden grid-cols-2 gap-10 text-muted print:grid">
        <p className="border-t pt-1">Teller's signature</p>
        <p className="border-t pt-1">Manager's signature</p>
      </div>
    </Card>
  );
}
