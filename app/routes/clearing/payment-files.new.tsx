import { Link, useLoaderData } from "@remix-run/react";
import { FileOutput } from "lucide-react";
import type { ReactElement } from "react";
import { makePaymentFile, viewWaitingPayments } from "~/clearing/make-file.server";
import { FileChoices, FittedCard, MakeFileCard, WaitingCards } from "~/clearing/waiting-cards";
import { EmptyState } from "~/ui/empty-state";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("New payment file");
export const loader = page(viewWaitingPayments);
export const action = form(makePaymentFile, {
  next: ({ fileId }) => `/payment-files/${fileId}`,
  toast: "File made",
});

export default function NewPaymentFile(): ReactElement {
  const view = useLoaderData<typeof loader>();
  return (
    <Page narrow title="New payment file" trail={[["Payment files", "/payment-files"]]}>
      {view.count === 0 && (
        <EmptyState icon={FileOutput} title="No payment waits">
          {view.chosen ? (
            "Payments to other banks gather here until a file is made."
          ) : (
            <>
              An owner must first record a{" "}
              <Link to="/correspondents" className="link">
                correspondent
              </Link>
              .
            </>
          )}
        </EmptyState>
      )}
      <WaitingCards {...view} />
      <FittedCard {...view} />
      <FileChoices {...view} />
      <MakeFileCard {...view} />
    </Page>
  );
}
