import type { Letter } from "./letter";
import { letter, Paragraph } from "./letter";

export function emailReplaced({ bankName }: { bankName: string }): Letter {
  return letter({
    kind: "email-replaced",
    subject: `${bankName} no longer uses this address`,
    from: bankName,
    children: (
      <Paragraph>
        {bankName} has changed the email address on your customer record, so this address no longer
        reaches your accounts there. If you did not ask for that, tell your branch at once.
      </Paragraph>
    ),
  });
}
