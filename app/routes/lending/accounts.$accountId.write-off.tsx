import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { TroublePage } from "~/lending/arrears/trouble-page";
import { viewWriteOffForm, writeOffLoan } from "~/lending/arrears/write-off.server";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Write off");
export const loader = page(viewWriteOffForm);
export const action = form(writeOffLoan, {
  next: ({ accountId }) => `/accounts/${accountId}`,
  toast: "Loan written off",
});

export default function WriteOff(): ReactElement {
  return (
    <TroublePage title="Write off" form={useLoaderData<typeof loader>()}>
      <p className="text-muted">
        All that is owed leaves the books, against the allowance first. The borrower still owes it,
        and guarantors stay bound.
      </p>
    </TroublePage>
  );
}
