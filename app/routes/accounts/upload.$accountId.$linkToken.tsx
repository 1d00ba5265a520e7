import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { DocumentField } from "~/accounts/documents/document-card";
import { viewUploadForm } from "~/accounts/documents/upload-by-link.server";
import { uploadDocument } from "~/accounts/documents/upload-document.server";
import { DOCUMENT_BYTES, documentTooLarge } from "~/files/recognise";
import { Banner } from "~/ui/banner";
import { Submit } from "~/ui/button";
import { EntryPage } from "~/ui/entry-page";
import { Form } from "~/ui/form";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";
import { fileLimit } from "~/web/read-form.server";

export const meta = titled("Upload your documents");
export const loader = page(viewUploadForm);
export const action = form(
  uploadDocument,
  { toast: "Thank you. Your document has been sent." },
  fileLimit(DOCUMENT_BYTES, documentTooLarge),
);

export default function UploadByLink(): ReactElement {
  const { bankName, ending, barredBy } = useLoaderData<typeof loader>();
  return (
    <EntryPage
      title="Upload your documents"
      lead={`To ${bankName}, for your account ending in ${ending}.`}
    >
      {barredBy && <Banner tone="caution">{barredBy}</Banner>}
      <Form multipart>
        <DocumentField />
        <Submit disabled={barredBy !== null}>Upload</Submit>
      </Form>
    </EntryPage>
  );
}
