import type { Letter } from "./letter";
import { Action, letter, Paragraph } from "./letter";

export function partnerNews({
  bankName,
  news,
  url,
}: {
  bankName: string;
  news: string;
  url: string;
}): Letter {
  return letter({
    kind: "partner-news",
    subject: `Partnership news from ${bankName}`,
    children: (
      <>
        <Paragraph>
          {bankName} {news}.
        </Paragraph>
        <Action url={url}>See your partners</Action>
      </>
    ),
  });
}
