import { Link } from "@remix-run/react";
import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { FEE_EVENT_LABELS } from "~/products/fees/fee";
import { Badge } from "~/ui/badge";
import { OfferLink, Submit } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { AmountField, TextField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { RowAction } from "~/ui/form-card";
import { Named } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import type { viewSpending } from "./view-spending.server";

type View = ResultOf<typeof viewSpending>;

const ROW = "flex flex-wrap items-center gap-x-4 gap-y-1 px-4 py-2.5 sm:px-5";

export function HoldsCard({ account, holds, offers, today, balance }: View): ReactElement | null {
  if (holds.length === 0 && !offers.place) return null;
  return (
    <Card flush title="Holds">
      <div className="divide-y">
        {holds.map(({ id, reason, isCheque, securesLoan, until, amount }) => (
          <div key={id} className={ROW}>
            <div className="wrap-anywhere min-w-0 flex-1">
              <Named name={reason ?? (isCheque ? "A cheque in clearing" : "Held by the bank")}>
                {securesLoan ? (
                  <Link to={`/accounts/${account.id}/guarantees`} className="link">
                    It secures a loan
                  </Link>
                ) : until ? (
                  <>
                    To the end of <Day date={until} locale={amount.locale} />
                  </>
                ) : (
                  "Until it is released"
                )}
              </Named>
            </div>
            <Amount money={amount} />
            {offers.release && !securesLoan && (
              <RowAction
                intent="release"
                about={{ holdId: id }}
                whose={reason}
                disabled={offers.release.barredBy !== null}
              >
                Release
              </RowAction>
            )}
          </div>
        ))}
        {offers.place && (
          <Form barred={offers.place.barredBy} className="grid grid-cols-1 gap-5 p-4 sm:p-5">
            <div className="grid gap-5 sm:grid-cols-2">
              <AmountField name="amount" label={`Amount (${balance.currency})`} />
              <TextField name="until" label="Last day" type="date" min={today} optional />
            </div>
            <TextField name="reason" label="Reason" hint="For staff only." />
            <FormActions>
              <Submit>Review hold</Submit>
            </FormActions>
          </Form>
        )}
      </div>
    </Card>
  );
}

export function FeesCard({ account, fees, owed, offers }: View): ReactElement {
  return (
    <Card
      flush
      title="Fees"
      action={
        <OfferLink look="quiet" offer={offers.charge} to={`/accounts/${account.id}/fee`}>
          Charge a fee
        </OfferLink>
      }
    >
      <div className="divide-y">
        {owed.map(({ id, name, fellOn, amount }) => (
          <div key={id} className={ROW}>
            <div className="wrap-anywhere min-w-0 flex-1">
              <Named name={name}>
                <Badge tone="caution">Owed</Badge> since{" "}
                <Day date={fellOn} locale={amount.locale} />, and taken from the next money in
              </Named>
            </div>
            <Amount money={amount} />
            {offers.waive && (
              <Form
                barred={offers.waive.barredBy}
                intent="waive"
                about={{ owedFeeId: id }}
                className="grid w-full grid-cols-[minmax(0,1fr)_auto] items-end gap-3 py-1"
              >
                <TextField name="reason" label="Reason to waive it" />
                <Submit look="secondary">
                  Waive<span className="sr-only"> {name}</span>
                </Submit>
              </Form>
            )}
          </div>
        ))}
        <div className="p-4 sm:p-5">
          {fees.length > 0 ? (
            <Facts
              facts={fees.map(({ name, event, price }) => [
                name,
                `${FEE_EVENT_LABELS[event]}: ${price}`,
              ])}
            />
          ) : (
            <p className="text-muted">This type of account has no fees.</p>
          )}
        </div>
      </div>
    </Card>
  );
}
