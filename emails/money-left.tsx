import type { AboutAccount, Letter } from "./letter";
import { Action, letter, Paragraph } from "./letter";

interface Details extends AboutAccount {
  amount: string;
  description: string;
  reference: string;
}

export function moneyLeft({
  bankName,
  ending,
  url,
  amount,
  description,
  reference,
}: Details): Letter {
  return letter({
    kind: "money-left",
    subject: `${amount} has left your account ending in ${ending}`,
    from: bankName,
    children: (
      <>
        <Paragraph>
          {description}. Its reference is {reference}.
        </Paragraph>
        <Paragraph>If you did not expect this, tell your branch at once.</Paragraph>
        <Action url={url}>See the account</Action>
      </>
    ),
  });
}
