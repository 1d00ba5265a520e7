import { useLoaderData } from "@remix-run/react";
import { FileOutput } from "lucide-react";
import type { ReactElement } from "react";
import { NewFileLink } from "~/clearing/new-file-link";
import { OtherBanksTabs } from "~/clearing/tabs";
import { listPaymentFiles } from "~/clearing/view-files.server";
import { Card } from "~/ui/card";
import { EmptyState } from "~/ui/empty-state";
import { Pager } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named, Table } from "~/ui/table";
import { Moment } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Payment files");
export const loader = page(listPaymentFiles);

export default function PaymentFiles(): ReactElement {
  const { files, timeZone } = useLoaderData<typeof loader>();
  return (
    <Page title="Payment files" actions={<NewFileLink />}>
      <OtherBanksTabs />
      {files.rows.length === 0 ? (
        <EmptyState icon={FileOutput} title="No files yet">
          A file holds the payments that wait. You upload it at your correspondent, which pays them.
        </EmptyState>
      ) : (
        <Card flush>
          <Table
            caption="Payment files"
            rows={files.rows}
            columns={[
              {
                heading: "File",
                cell: ({ id, messageId, madeAt, total }) => (
                  <Named name={messageId} to={`/payment-files/${id}`}>
                    <Moment at={madeAt} locale={total.locale} timeZone={timeZone} />
                  </Named>
                ),
              },
              { heading: "Correspondent", wide: true, cell: (file) => file.correspondent },
              { heading: "Payments", wide: true, right: true, cell: (file) => file.payments },
              {
                heading: "On their way",
                wide: true,
                right: true,
                cell: (file) => file.unconfirmed,
              },
              { heading: "Total", amount: (file) => file.total },
            ]}
          />
        </Card>
      )}
      <Pager {...files} />
    </Page>
  );
}
