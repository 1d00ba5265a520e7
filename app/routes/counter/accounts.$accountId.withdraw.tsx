import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { MoneyPage, receiptAddress } from "~/accounts/money/money-page";
import { viewWithdrawalForm, withdraw } from "~/counter/withdraw.server";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Withdraw");
export const loader = page(viewWithdrawalForm);
export const action = form(withdraw, { next: receiptAddress, toast: "Money paid out" });

export default function Withdraw(): ReactElement {
  return <MoneyPage title="Withdraw cash" form={useLoaderData<typeof loader>()} />;
}
