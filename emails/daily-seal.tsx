import type { Letter } from "./letter";
import { Action, Code, letter, Paragraph } from "./letter";

interface Details {
  bankName: string;
  day: string;
  seal: string;
  url: string;
}

export function dailySeal({ bankName, day, seal, url }: Details): Letter {
  return letter({
    kind: "daily-seal",
    subject: `The seal of ${day}`,
    from: bankName,
    children: (
      <>
        <Paragraph>
          Keep this mail. With it you can prove later that no entry or audit record up to this day
          has been rewritten. If a day passes without one, ask why.
        </Paragraph>
        <Code>{seal}</Code>
        <Action url={url}>Check the history</Action>
      </>
    ),
  });
}
