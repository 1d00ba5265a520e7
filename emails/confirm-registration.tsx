import type { Letter } from "./letter";
import { Action, letter, Note, Paragraph } from "./letter";

export function confirmRegistration({ url, operator }: { url: string; operator: boolean }): Letter {
  return letter({
    kind: "confirm-registration",
    subject: operator ? "Become an operator of this portal" : "Finish registering",
    children: (
      <>
        <Paragraph>
          Choose a password, and you can then{" "}
          {operator ? "operate the platform" : "apply for an account"}.
        </Paragraph>
        <Action url={url}>Choose a password</Action>
        <Note>
          The link works once, for seven days. If you did not ask for it, ignore this message.
        </Note>
      </>
    ),
  });
}
