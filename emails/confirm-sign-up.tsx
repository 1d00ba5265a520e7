import { Action, type Letter, letter, Note, Paragraph } from "./letter";

export function confirmSignUp({ bankName, url }: { bankName: string; url: string }): Letter {
  return letter({
    kind: "confirm-sign-up",
    subject: "Finish opening your bank",
    children: (
      <>
        <Paragraph>Choose a password, and {bankName} is ready to be set up.</Paragraph>
        <Action url={url}>Choose a password</Action>
        <Note>
          The link works once, for seven days. If you did not ask for it, ignore this message.
        </Note>
      </>
    ),
  });
}
