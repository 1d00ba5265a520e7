import type { Letter } from "./letter";
import { Action, letter, Note, Paragraph } from "./letter";

export function confirmEmail({ url }: { url: string }): Letter {
  return letter({
    kind: "confirm-email",
    subject: "Confirm your new address",
    children: (
      <>
        <Paragraph>Confirm it, and you will sign in with this address from then on.</Paragraph>
        <Action url={url}>Confirm this address</Action>
        <Note>
          The link works once, for an hour. If you did not ask for it, ignore this message.
        </Note>
      </>
    ),
  });
}
