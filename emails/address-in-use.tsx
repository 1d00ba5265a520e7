import { Action, type Letter, letter, Note, Paragraph } from "./letter";

export function addressInUse({ signInUrl }: { signInUrl: string }): Letter {
  return letter({
    kind: "address-in-use",
    subject: "This address already has a login",
    children: (
      <>
        <Paragraph>
          Somebody tried to sign up with this address, but it already has a login. Sign in with
          that, or sign up with another address. If you have forgotten your password, you can reset
          it from the sign-in page.
        </Paragraph>
        <Action url={signInUrl}>Sign in</Action>
        <Note>If that was not you, there is nothing to do. Your login has not changed.</Note>
      </>
    ),
  });
}
