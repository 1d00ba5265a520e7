import type { AboutAccount } from "./letter";
import { Action, type Letter, letter, Paragraph } from "./letter";

interface Details extends AboutAccount {
  typeName: string;
}

export function accountOpened({ bankName, typeName, ending, url }: Details): Letter {
  return letter({
    kind: "account-opened",
    subject: `Your new account at ${bankName} is open`,
    from: bankName,
    children: (
      <>
        <Paragraph>
          Your {typeName} account ending in {ending} is open, and is listed with your other
          accounts.
        </Paragraph>
        <Action url={url}>See the account</Action>
      </>
    ),
  });
}
