import { Figure, type Letter, letter, Note, Paragraph } from "./letter";

export function signInCode({ code }: { code: string }): Letter {
  return letter({
    kind: "sign-in-code",
    subject: "Your sign-in code",
    children: (
      <>
        <Paragraph>Enter this code to finish signing in:</Paragraph>
        <Figure>{code}</Figure>
        <Note>
          It works once, for ten minutes. If you are not signing in, somebody else knows your
          password, and you should reset it now.
        </Note>
      </>
    ),
  });
}
