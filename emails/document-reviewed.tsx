import type { AboutAccount, Letter } from "./letter";
import { Action, letter, Paragraph } from "./letter";

interface Details extends AboutAccount {
  fileName: string;
  accepted: boolean;
  /** Needs no sign-in. */
  uploadUrl?: string | undefined;
  note: string | undefined;
}

export function documentReviewed({
  bankName,
  ending,
  url,
  fileName,
  accepted,
  uploadUrl,
  note,
}: Details): Letter {
  return letter({
    kind: "document-reviewed",
    subject: accepted ? "Your document has been accepted" : "Please send another document",
    from: bankName,
    children: (
      <>
        <Paragraph>
          We {accepted ? "have accepted" : "could not accept"} {fileName}, for your account ending
          in {ending}.
        </Paragraph>
        {note && <Paragraph>{note}</Paragraph>}
        <Action url={uploadUrl ?? `${url}/documents`}>
          {accepted ? "See your documents" : "Upload another"}
        </Action>
      </>
    ),
  });
}
