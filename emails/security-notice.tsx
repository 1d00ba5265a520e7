import type { Letter } from "./letter";
import { Action, letter, Paragraph } from "./letter";

interface Details {
  subject: string;
  what: string;
  settingsUrl: string;
}

export function securityNotice({ subject, what, settingsUrl }: Details): Letter {
  return letter({
    kind: "security-notice",
    subject,
    children: (
      <>
        <Paragraph>{what}</Paragraph>
        <Paragraph>
          If you did not expect this, change your password at once and tell your bank.
        </Paragraph>
        <Action url={settingsUrl}>Check your settings</Action>
      </>
    ),
  });
}
