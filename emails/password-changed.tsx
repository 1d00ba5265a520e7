import { Action, type Letter, letter, Paragraph } from "./letter";

export function passwordChanged({ resetUrl }: { resetUrl: string }): Letter {
  return letter({
    kind: "password-changed",
    subject: "Your password was changed",
    children: (
      <>
        <Paragraph>
          Your password has just been changed. If that was not you, secure this mailbox, reset your
          password again and tell your bank.
        </Paragraph>
        <Action url={resetUrl}>Reset it again</Action>
      </>
    ),
  });
}
