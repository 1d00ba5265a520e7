import type { AboutAccount } from "./letter";
import { Action, type Letter, letter, Paragraph } from "./letter";

interface Details extends AboutAccount {
  status: string;
  meaning: string;
  /** Needs no sign-in. */
  uploadUrl?: string | undefined;
}

/** Takes no reason, because the reason for a change is for staff only. */
export function statusChanged({
  bankName,
  ending,
  status,
  meaning,
  url,
  uploadUrl,
}: Details): Letter {
  return letter({
    kind: "status-changed",
    subject: `Account ending in ${ending}: ${status}`,
    from: bankName,
    children: (
      <>
        <Paragraph>
          The status of your account ending in {ending} is now {status}. {meaning}
        </Paragraph>
        <Paragraph>Your branch can answer any question about this.</Paragraph>
        <Action url={uploadUrl ?? url}>
          {uploadUrl ? "Upload your documents" : "See the account"}
        </Action>
      </>
    ),
  });
}
