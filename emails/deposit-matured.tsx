import type { AboutAccount, Letter } from "./letter";
import { Action, letter, Paragraph } from "./letter";

export function depositMatured({
  bankName,
  ending,
  url,
  balance,
  outcome,
}: AboutAccount & { balance: string; outcome: string | null }): Letter {
  return letter({
    kind: "deposit-matured",
    subject: "Your fixed deposit has matured",
    from: bankName,
    children: (
      <>
        <Paragraph>
          Your account ending in {ending} has reached the end of its term,{" "}
          {outcome ? "with" : "and holds"} {balance}.{" "}
          {outcome ??
            "You can now take money out. What you leave earns the bank's current rate for this type of account."}
        </Paragraph>
        <Action url={url}>See the account</Action>
      </>
    ),
  });
}
