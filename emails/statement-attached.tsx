import type { Letter } from "./letter";
import { letter, Paragraph } from "./letter";

interface Details {
  bankName: string;
  ending: string;
  from: string;
  to: string;
}

export function statementAttached({ bankName, ending, from, to }: Details): Letter {
  return letter({
    kind: "statement-attached",
    subject: `Statement for the account ending in ${ending}`,
    from: bankName,
    children: (
      <Paragraph>
        The statement that you asked for, from {from} to {to}, is attached as a PDF.
      </Paragraph>
    ),
  });
}
