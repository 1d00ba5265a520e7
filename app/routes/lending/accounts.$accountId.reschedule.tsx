import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { OwnTermFields } from "~/accounts/loans/own-term-fields";
import { rescheduleLoan, viewRescheduleForm } from "~/lending/arrears/reschedule.server";
import { TroublePage } from "~/lending/arrears/trouble-page";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Reschedule");
export const loader = page(viewRescheduleForm);
export const action = form(rescheduleLoan, {
  next: ({ accountId }) => `/accounts/${accountId}`,
  toast: "Loan rescheduled",
});

export default function Reschedule(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const left = view.loan?.schedule.filter(({ state }) => state !== "paid").length;
  return (
    <TroublePage title="Reschedule" form={view}>
      <p className="text-muted">
        The principal and the interest up to today make a new schedule, which starts today. The old
        one is kept.
      </p>
      <OwnTermFields instalments={left} rate={view.loan?.rate} />
    </TroublePage>
  );
}
