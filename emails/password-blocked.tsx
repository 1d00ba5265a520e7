import { Action, type Letter, letter, Paragraph } from "./letter";

export function passwordBlocked({ resetUrl }: { resetUrl: string }): Letter {
  return letter({
    kind: "password-blocked",
    subject: "Your password has been blocked",
    children: (
      <>
        <Paragraph>
          Somebody gave your password and then got the sign-in code wrong twenty times in a row.
          They did not get in, but the password is no longer safe, and we have blocked it.
        </Paragraph>
        <Action url={resetUrl}>Reset your password</Action>
      </>
    ),
  });
}
