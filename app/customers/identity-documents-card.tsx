import type { ReactElement } from "react";
import type { Offer } from "~/access/model/context";
import { Badge } from "~/ui/badge";
import { Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { FileField, Select, TextField } from "~/ui/fields";
import { Form, FormActions, useFormReply } from "~/ui/form";
import { RowAction } from "~/ui/form-card";
import { useMay } from "~/ui/frame-data";
import { Named } from "~/ui/table";
import { Day } from "~/ui/values";
import { choicesFrom } from "~/values/choice";
import { DOCUMENT_KINDS } from "./document-kinds";
import type { identityDocumentsOf } from "./identity-documents.server";

interface Props {
  customer: { id: string };
  documents: Awaited<ReturnType<typeof identityDocumentsOf>>;
  today: string;
  locale: string;
  offers: { addDocument: Offer; removeDocument: Offer };
}

export function IdentityDocumentsCard({
  customer,
  documents,
  today,
  locale,
  offers: { addDocument, removeDocument },
}: Props): ReactElement {
  const mayDownload = useMay("document.download");
  const wasSent = useFormReply()?.values.intent === "upload";
  return (
    <Card flush title="Identity documents">
      <ul className="divide-y">
        {documents.map(({ id, kind, expiresOn, fileName }) => (
          <li key={id} className="flex flex-wrap items-center gap-x-4 gap-y-1 px-4 py-3 sm:px-5">
            <div className="wrap-anywhere min-w-40 flex-1">
              <Named name={DOCUMENT_KINDS[kind]}>
                {mayDownload ? (
                  <a href={`/customers/${customer.id}/documents/${id}`} className="link">
                    {fileName}
                  </a>
                ) : (
                  fileName
                )}
              </Named>
            </div>
            {expiresOn && (
              <p className="text-muted">
                {expiresOn < today ? <Badge tone="bad">Expired</Badge> : "Expires"}{" "}
                <Day date={expiresOn} locale={locale} />
              </p>
            )}
            {removeDocument && (
              <RowAction
                intent="remove-document"
                about={{ documentId: id }}
                whose={fileName}
                disabled={removeDocument.barredBy !== null}
              >
                Remove
              </RowAction>
            )}
          </li>
        ))}
      </ul>
      {documents.length === 0 && <p className="px-4 py-3 text-muted sm:px-5">None is on file.</p>}
      {addDocument && (
        <details open={wasSent} className="border-t px-4 py-3 sm:px-5">
          <summary className="link cursor-pointer py-1">Add a document</summary>
          <Form multipart intent="upload" className="grid grid-cols-1 gap-4 py-2">
            <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
              <Select
                name="kind"
                label="Kind of document"
                choices={choicesFrom(DOCUMENT_KINDS)}
                prompt="Choose a kind"
              />
              <TextField name="expiresOn" label="Expires on" type="date" optional />
            </div>
            <FileField
              name="file"
              label="File"
              accept="application/pdf,image/png,image/jpeg"
              hint="A PDF, PNG or JPEG of up to 10 MiB."
            />
            <FormActions>
              <Submit look="secondary" disabled={addDocument.barredBy !== null}>
                Upload
              </Submit>
            </FormActions>
          </Form>
        </details>
      )}
    </Card>
  );
}
