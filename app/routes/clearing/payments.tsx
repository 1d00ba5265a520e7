import { useLoaderData } from "@remix-run/react";
import { Send } from "lucide-react";
import type { ReactElement } from "react";
import { NewFileLink } from "~/clearing/new-file-link";
import { StaffPayments } from "~/clearing/staff-payments";
import { OtherBanksTabs } from "~/clearing/tabs";
import { rejectPayment } from "~/clearing/take-back.server";
import { listPayments } from "~/clearing/view-files.server";
import { PAYMENT_STANDINGS } from "~/payments/outside/party";
import { Card } from "~/ui/card";
import { EmptyState } from "~/ui/empty-state";
import { Pager, SearchForm } from "~/ui/list";
import { useIsNarrowed } from "~/ui/list-address";
import { Page, titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Payments to other banks");
export const loader = page(listPayments);
export const action = forms({ reject: intent(rejectPayment, { toast: "Payment given back" }) });

const BY_STATUS = {
  name: "status",
  label: "Status",
  all: "Any status",
  choices: Object.entries(PAYMENT_STANDINGS).map(([value, { label }]) => ({ value, label })),
};

export default function Payments(): ReactElement {
  const { payments, reject } = useLoaderData<typeof loader>();
  const isEmpty = !useIsNarrowed() && payments.rows.length === 0;
  return (
    <Page title="Payments to other banks" actions={<NewFileLink />}>
      <OtherBanksTabs />
      {isEmpty ? (
        <EmptyState icon={Send} title="No payments yet">
          What customers pay to other banks waits here until you put it in a file.
        </EmptyState>
      ) : (
        <div className="grid grid-cols-1 gap-3">
          <SearchForm label="Name, account or reference" filters={[BY_STATUS]} />
          <Card flush>
            {payments.rows.length > 0 ? (
              <StaffPayments payments={payments.rows} reject={reject} />
            ) : (
              <p className="px-5 py-12 text-center text-muted">Nothing matches.</p>
            )}
          </Card>
          <Pager {...payments} />
        </div>
      )}
    </Page>
  );
}
