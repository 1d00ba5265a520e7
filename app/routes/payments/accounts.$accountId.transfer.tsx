import { Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { MoneyPage, receiptAddress } from "~/accounts/money/money-page";
import { PayeePicker } from "~/payments/payee-picker";
import { forgetPayee, viewTransferForm } from "~/payments/payees.server";
import { transfer } from "~/payments/transfer.server";
import { TextField } from "~/ui/fields";
import { SideAction } from "~/ui/form-card";
import { titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Transfer");
export const loader = page(viewTransferForm);
export const action = forms({
  "": intent(transfer, { next: receiptAddress, toast: "Transfer sent" }),
  forget: intent(forgetPayee, { toast: "Payee forgotten" }),
});

export default function Transfer(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const { account, payees, chosen, maySave } = view;
  const isChosen = ({ number }: { number: string }): boolean => number === chosen?.number;
  const saved = payees.saved.find(isChosen);
  const later = `/accounts/${account.id}/standing-orders/new?frequency=once${chosen ? `&to=${chosen.number}` : ""}`;
  return (
    <MoneyPage
      title="Transfer money"
      form={view}
      last={
        maySave &&
        !saved &&
        !payees.own.some(isChosen) && (
          <TextField
            name="saveAs"
            label="Save this payee as"
            optional
            hint="A name that only you see, to pick them by next time."
          />
        )
      }
      below={
        <>
          <p className="text-muted">
            <Link className="link" to={later}>
              Pay on a later date
            </Link>
            , once or regularly. To pay many,{" "}
            <Link className="link" to={`/batches/new?from=${account.number}`}>
              upload a batch
            </Link>
            .
          </p>
          {saved && (
            <SideAction intent="forget" about={{ number: saved.number }} label="Forget payee">
              Takes {saved.name} off your saved payees. Standing orders to them go on.
            </SideAction>
          )}
        </>
      }
    >
      <PayeePicker {...view} />
    </MoneyPage>
  );
}
