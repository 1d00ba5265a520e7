import { useLoaderData } from "@remix-run/react";
import { FileText } from "lucide-react";
import type { ReactElement } from "react";
import { DocumentCard, DocumentField } from "~/accounts/documents/document-card";
import { listDocuments } from "~/accounts/documents/list-documents.server";
import { reviewDocument } from "~/accounts/documents/review-document.server";
import { askForDocuments } from "~/accounts/documents/upload-by-link.server";
import { uploadDocument } from "~/accounts/documents/upload-document.server";
import { UnderAccount } from "~/accounts/under-account";
import { DOCUMENT_BYTES, documentTooLarge } from "~/files/recognise";
import { Banner } from "~/ui/banner";
import { EmptyState } from "~/ui/empty-state";
import { FormCard, SideAction } from "~/ui/form-card";
import { titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";
import { fileLimit } from "~/web/read-form.server";

export const meta = titled("Documents");
export const loader = page(listDocuments);
export const action = forms(
  {
    "": intent(uploadDocument, { toast: "Document uploaded" }),
    ask: intent(askForDocuments, { toast: "The holder has been mailed a link" }),
    review: intent(reviewDocument, {
      toast: ({ accepted }) => (accepted ? "Document accepted" : "The holder has been asked again"),
    }),
  },
  fileLimit(DOCUMENT_BYTES, documentTooLarge),
);

export default function Documents(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const { account, documents, offers } = view;
  const obstacle = offers.upload?.barredBy ?? offers.review?.barredBy;
  return (
    <UnderAccount title="Documents" account={account}>
      {obstacle && <Banner tone="caution">{obstacle}</Banner>}
      {offers.upload && (
        <FormCard multipart submit="Upload" disabled={offers.upload.barredBy !== null}>
          <DocumentField />
        </FormCard>
      )}
      {documents.map((document) => (
        <DocumentCard key={document.id} document={document} {...view} />
      ))}
      {documents.length === 0 && !offers.upload && (
        <EmptyState icon={FileText} title="No documents">
          What the holder uploads is listed here for you to review.
        </EmptyState>
      )}
      {offers.ask && (
        <SideAction barred={offers.ask.barredBy} intent="ask" label="Mail an upload link">
          The holder can then upload for seven days, without signing in.
        </SideAction>
      )}
    </UnderAccount>
  );
}
