import { Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { MoneyPage, receiptAddress } from "~/accounts/money/money-page";
import { viewTransferForm } from "~/payments/payees.server";
import { transfer } from "~/payments/transfer.server";
import { TextField } from "~/ui/fields";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Transfer");
export const loader = page(viewTransferForm);
export const action = form(transfer, { next: receiptAddress, toast: "Transfer sent" });

export default function Transfer(): ReactElement {
  const view = useLoaderData<typeof loader>();
  return (
    <MoneyPage title="Transfer money" form={view}>
      <TextField
        name="toAccountNumber"
        label="To account number"
        inputMode="numeric"
        className="max-w-52 tabular-nums"
        hint={
          <>
            Twelve digits, at this bank or one of its partners. To pay many,{" "}
            <Link className="link" to={`/batches/new?from=${view.account.number}`}>
              upload a batch
            </Link>
            .
          </>
        }
      />
    </MoneyPage>
  );
}
