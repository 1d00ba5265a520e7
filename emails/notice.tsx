import type { Letter } from "./letter";
import { Action, letter, Paragraph } from "./letter";

interface Details {
  /** The bank that has acted. Left out for the platform's operator. */
  from?: string;
  subject: string;
  what: string;
  reason?: string | undefined;
  link?: { label: string; url: string };
}

/** Tells a person what an administrator has done that affects them. */
export function notice({ from, subject, what, reason, link }: Details): Letter {
  return letter({
    kind: "notice",
    subject,
    from,
    children: (
      <>
        <Paragraph>{what}</Paragraph>
        {reason && <Paragraph>The reason given: {reason}</Paragraph>}
        {link && <Action url={link.url}>{link.label}</Action>}
      </>
    ),
  });
}
