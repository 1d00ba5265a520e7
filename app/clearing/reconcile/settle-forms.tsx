import type { ReactElement, ReactNode } from "react";
import { Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { CheckboxGroup } from "~/ui/checkboxes";
import { Select, TextField } from "~/ui/fields";
import { Form, FormActions, useFormReply } from "~/ui/form";
import { CONTROLS } from "~/ui/replies";
import type { ItemView } from "./item-cards";

interface WayProps {
  intent: string;
  title: string;
  when: string;
  barred: boolean;
  children: ReactNode;
}

function Way({ intent, title, when, barred, children }: WayProps): ReactElement {
  const wasSent = useFormReply()?.values[CONTROLS.intent] === intent;
  return (
    <details open={wasSent} className="px-4 py-3 sm:px-5">
      <summary className="cursor-pointer">
        <span className="font-medium">{title}</span>
        <span className="block text-[13px] text-muted">{when}</span>
      </summary>
      <Form intent={intent} barred={barred} className="grid grid-cols-1 gap-4 pt-4 pb-2">
        {children}
        <FormActions>
          <Submit>Review</Submit>
        </FormActions>
      </Form>
    </details>
  );
}

/** Every way to settle an item. One with nothing to choose from is left out. */
export function SettleForms({ item, candidates, chart, offer }: ItemView): ReactElement | null {
  if (!candidates) return null;
  const barred = Boolean(offer?.barredBy);
  const isReceipt = item.isMoneyIn && !item.isOpening;
  const ticks = (name: "payments" | "cheques" | "lines", title: string, when: string): ReactNode =>
    candidates[name].length > 0 && (
      <Way intent={name} {...{ title, when, barred }}>
        <CheckboxGroup
          name={name}
          label="Tick all that it covers"
          choices={candidates[name]}
          ticked={[]}
        />
      </Way>
    );
  return (
    <Card flush title="Settle it">
      <div className="divide-y">
        {isReceipt && (
          <Way
            intent="credit"
            title="Credit a customer"
            when="You know whose money it is."
            barred={barred}
          >
            <TextField
              name="toAccountNumber"
              label="Customer's account number"
              inputMode="numeric"
            />
          </Way>
        )}
        {candidates.cameBack.length > 0 && (
          <Way
            intent="came-back"
            title="Match a returned payment"
            when="It is a customer's payment that has come back. They get it again."
            barred={barred}
          >
            <Select
              name="paymentId"
              label="Payment"
              prompt="Choose a payment"
              choices={candidates.cameBack}
            />
          </Way>
        )}
        {ticks("payments", "Match payments", "It is payments that we have sent in a file.")}
        {ticks("cheques", "Match cheques", "It is cheques that we paid in. This clears them.")}
        {ticks("lines", "Match a journal", "We have recorded it already, so it must count once.")}
        <Way
          intent="book"
          title="Book it to the chart"
          when={
            item.isOpening
              ? "Name the account in which the books have held this money so far."
              : "It is the bank's own, such as a charge or interest."
          }
          barred={barred}
        >
          <Select name="code" label="Account" prompt="Choose an account" choices={chart} />
          <TextField
            optional
            name="description"
            label="Description"
            hint="Left empty, it is what the statement says."
          />
        </Way>
        {candidates.items.length > 0 && (
          <Way
            intent="pair"
            title="Pair it with another item"
            when="The two cancel out, as a mistake and its correction do."
            barred={barred}
          >
            <Select
              name="otherId"
              label="Other item"
              prompt="Choose an item"
              choices={candidates.items}
            />
          </Way>
        )}
        {isReceipt && (
          <Way
            intent="send-back"
            title="Send it back"
            when="It is for nobody here. It goes with the next payment file."
            barred={barred}
          >
            <SenderFields {...item} />
          </Way>
        )}
      </div>
    </Card>
  );
}

function SenderFields({ name, account, bic }: ItemView["item"]): ReactElement {
  const isIban = /^[A-Z]{2}\d\d/i.test(account ?? "");
  return (
    <>
      <TextField name="name" label="Sender's name" defaultValue={name} />
      <TextField optional={!isIban} name="iban" label="IBAN" defaultValue={isIban ? account : ""} />
      <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
        {!isIban && (
          <>
            <TextField
              optional
              name="accountNumber"
              label="Account number"
              hint="If it has no IBAN."
              defaultValue={account}
            />
            <TextField optional name="bankCode" label="Bank code" />
          </>
        )}
        <TextField optional name="town" label="Town" />
        <TextField optional name="country" label="Country" hint="Two letters, such as DE." />
        <TextField optional name="bic" label="BIC" defaultValue={bic} />
      </div>
    </>
  );
}
