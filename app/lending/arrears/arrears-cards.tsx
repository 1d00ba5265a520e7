import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { LastContact, PhoneLink, PromiseToPay } from "~/accounts/loans/chasing-notes";
import { CHANNEL_LABELS } from "~/customers/channels";
import { Badge } from "~/ui/badge";
import { OfferLink, Submit } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { AmountField, Select, TextArea, TextField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { Named } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import { choicesFrom } from "~/values/choice";
import type { viewLoan } from "../view-loan.server";

type View = ResultOf<typeof viewLoan>;

export function ChasingCard({
  chasing,
  loan,
  today,
  locale,
  currency,
  offers,
}: View): ReactElement | null {
  if (!chasing || !(loan?.arrears || loan?.writeOff || chasing.promise)) return null;
  return (
    <Card title="Contact with the borrower">
      <Facts
        facts={[
          ["Phone", chasing.phone ? <PhoneLink key="phone" {...chasing} /> : "None on record"],
          ["Last contact", <LastContact key="contact" {...chasing} locale={locale} />],
          ["Promise to pay", <PromiseToPay key="promise" {...chasing} />],
        ]}
      />
      {offers.chase && (
        <Form
          barred={offers.chase.barredBy}
          intent="contact"
          className="mt-4 grid grid-cols-1 gap-4 border-t pt-4"
        >
          <Select name="channel" label="How" choices={choicesFrom(CHANNEL_LABELS)} />
          <TextArea name="notes" label="Notes" />
          <div className="grid gap-4 sm:grid-cols-2">
            <AmountField name="promisedAmount" label={`Promised (${currency})`} optional />
            <TextField name="promisedBy" label="By" type="date" min={today} optional />
          </div>
          <FormActions>
            <Submit look="secondary">Log contact</Submit>
          </FormActions>
        </Form>
      )}
    </Card>
  );
}

export function LoanFeesCard({ account, fees, locale, offers }: View): ReactElement | null {
  if (fees.length === 0 && !offers.charge) return null;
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
        {fees.length === 0 && (
          <p className="p-4 text-muted sm:px-5">None has been added to this loan.</p>
        )}
        {fees.map(({ id, description, date, amount, reversed }) => (
          <div key={id} className="flex flex-wrap items-center gap-x-4 gap-y-1 px-4 py-2.5 sm:px-5">
            <div className="wrap-anywhere min-w-0 flex-1">
              <Named name={description}>
                <Day date={date} locale={locale} /> {reversed && <Badge>Waived</Badge>}
              </Named>
            </div>
            <Amount money={amount} />
            {!reversed && offers.waive && (
              <Form
                barred={offers.waive.barredBy}
                intent="waive"
                about={{ entryId: id }}
                className="grid w-full grid-cols-[minmax(0,1fr)_auto] items-end gap-3 py-1"
              >
                <TextField name="reason" label="Reason to waive it" />
                <Submit look="secondary">Waive</Submit>
              </Form>
            )}
          </div>
        ))}
      </div>
    </Card>
  );
}
