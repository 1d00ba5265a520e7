import { Action, type Letter, letter, Note, Paragraph } from "./letter";

export function resetPassword({ url }: { url: string }): Letter {
  return letter({
    kind: "reset-password",
    subject: "Reset your password",
    children: (
      <>
        <Paragraph>Choose a new password. Doing so signs you out everywhere.</Paragraph>
        <Action url={url}>Choose a new password</Action>
        <Note>
          The link works once, for an hour. If you did not ask for it, ignore this message.
        </Note>
      </>
    ),
  });
}
