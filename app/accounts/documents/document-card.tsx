import { Link } from "@remix-run/react";
import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import type { Tone } from "~/ui/badge";
import { Badge } from "~/ui/badge";
import { Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { Checkbox } from "~/ui/checkboxes";
import { FileField, TextArea } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { Moment } from "~/ui/values";
import type { DocumentStatus } from "~db/vocabulary";
import type { listDocuments } from "./list-documents.server";

type View = ResultOf<typeof listDocuments>;

const STANDINGS: Record<DocumentStatus, { label: string; tone: Tone }> = {
  waiting: { label: "Awaits review", tone: "info" },
  accepted: { label: "Accepted", tone: "good" },
  returned: { label: "Asked again", tone: "caution" },
};

export function DocumentCard({
  document,
  account,
  bank,
  offers,
}: View & { document: View["documents"][number] }): ReactElement {
  const { id, fileName, status, note, uploadedAt } = document;
  return (
    <Card>
      <div className="flex items-start justify-between gap-3">
        <div className="min-w-0">
          {offers.review ? (
            <Link reloadDocument to={`/documents/${id}`} className="link">
              {fileName}
            </Link>
          ) : (
            <p className="font-medium">{fileName}</p>
          )}
          <p className="text-[13px] text-muted">
            <Moment at={uploadedAt} {...bank} />
          </p>
        </div>
        <Badge tone={STANDINGS[status].tone}>{STANDINGS[status].label}</Badge>
      </div>
      {note && <p className="mt-2 whitespace-pre-line">{note}</p>}
      {status === "waiting" && offers.review && (
        <Form
          barred={offers.review.barredBy !== null}
          intent="review"
          about={{ documentId: id }}
          className="mt-4 grid gap-4 border-t pt-4"
        >
          <TextArea
            name="note"
            label="Message to the holder"
            optional
            hint="Needed if you ask again."
          />
          {account.status === "kyc-required" && (
            <Checkbox
              name="activate"
              label="On accepting, make the account active"
              defaultChecked
            />
          )}
          <FormActions>
            <Submit name="decision" value="accept" look="secondary">
              Accept
            </Submit>
            <Submit name="decision" value="ask-again" look="secondary">
              Ask again
            </Submit>
          </FormActions>
        </Form>
      )}
    </Card>
  );
}

export function DocumentField(): ReactElement {
  return (
    <FileField
      name="file"
      label="Identity document"
      accept="application/pdf,image/png,image/jpeg"
      hint="A PDF, PNG or JPEG of up to 10 MiB."
    />
  );
}
