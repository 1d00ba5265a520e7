import { Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { MoneyPage, receiptAddress } from "~/accounts/money/money-page";
import { PartyPicker } from "~/payments/outside/party-inputs";
import { payOutside } from "~/payments/outside/pay-outside.server";
import { viewPaymentForm } from "~/payments/outside/payments.server";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Pay to another bank");
export const loader = page(viewPaymentForm);
export const action = form(payOutside, { next: receiptAddress, toast: "Payment accepted" });

export default function Pay(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const { account, chosen } = view;
  const later = `/accounts/${account.id}/standing-orders/outside?frequency=once${chosen ? `&to=${chosen.id}` : ""}`;
  return (
    <MoneyPage
      title="Pay to another bank"
      form={view}
      below={
        <p className="text-muted">
          <Link className="link" to={later}>
            Pay on a later date
          </Link>
          , once or regularly, or see{" "}
          <Link className="link" to={`/accounts/${account.id}/payments`}>
            where earlier payments stand
          </Link>
          .
        </p>
      }
    >
      <PartyPicker {...view} />
    </MoneyPage>
  );
}
