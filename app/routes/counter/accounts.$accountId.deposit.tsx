import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { MoneyPage, receiptAddress } from "~/accounts/money/money-page";
import { deposit, viewDepositForm } from "~/counter/deposit.server";
import { Select, TextField } from "~/ui/fields";
import { titled } from "~/ui/page";
import { choicesFrom } from "~/values/choice";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Deposit");
export const loader = page(viewDepositForm);
export const action = form(deposit, { next: receiptAddress, toast: "Money paid in" });

export default function Deposit(): ReactElement {
  const view = useLoaderData<typeof loader>();
  return (
    <MoneyPage
      title={view.account.kind === "loan" ? "Repay" : "Deposit"}
      form={view}
      after={
        <>
          <Select
            name="method"
            label="Paid by"
            choices={choicesFrom({ cash: "Cash", cheque: "Cheque" })}
          />
          <div className="[form:not(:has([value=cheque]:checked))_&]:hidden">
            <TextField name="chequeNumber" label="Cheque number" className="max-w-52" />
          </div>
        </>
      }
    />
  );
}
