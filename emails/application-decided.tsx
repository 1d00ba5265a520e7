import type { AboutAccount, Letter } from "./letter";
import { Action, letter, Paragraph } from "./letter";

export function applicationDecided({
  bankName,
  ending,
  url,
  approved,
}: AboutAccount & { approved: boolean }): Letter {
  return letter({
    kind: "application-decided",
    subject: `Your application has been ${approved ? "approved" : "declined"}`,
    from: bankName,
    children: (
      <>
        <Paragraph>
          Your account ending in {ending}{" "}
          {approved
            ? "is open, and can be used as usual."
            : "will not be opened. Your branch can answer any question about this."}
        </Paragraph>
        <Action url={url}>See the account</Action>
      </>
    ),
  });
}
