import { useLoaderData } from "@remix-run/react";
import { FileText } from "lucide-react";
import type { ReactElement } from "react";
import { DocumentCard } from "~/accounts/documents/document-card";
import { listDocuments } from "~/accounts/documents/list-documents.server";
import { DOCUMENT_BYTES, documentTooLarge } from "~/accounts/documents/recognise";
import { reviewDocument } from "~/accounts/documents/review-document.server";
import { uploadDocument } from "~/accounts/documents/upload-document.server";
import { UnderAccount } from "~/accounts/under-account";
import { Banner } from "~/ui/banner";
import { EmptyState } from "~/ui/empty-state";
import { FileField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

// The form's own fields and boundaries come on top of the file.
const UPLOAD_LIMIT = { bytes: DOCUMENT_BYTES + 16 * 1024, refusal: documentTooLarge };

export const meta = titled("Documents");
export const loader = page(listDocuments);
export const action = forms(
  {
    "": intent(uploadDocument, { toast: "Document uploaded" }),
    review: intent(reviewDocument, {
      toast: ({ accepted }) => (accepted ? "Document accepted" : "The holder has been asked again"),
    }),
  },
  UPLOAD_LIMIT,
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
          <FileField
            name="file"
            label="Identity document"
            accept="application/pdf,image/png,image/jpeg"
            hint="A PDF, PNG or JPEG of up to 10 MiB."
          />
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
    </UnderAccount>
  );
}
