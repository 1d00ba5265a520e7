import type { InvitedRole } from "~db/vocabulary";
import { Action, type Letter, letter, Note, Paragraph } from "./letter";

interface Details {
  bankName: string;
  role: InvitedRole;
  url: string;
}

const WORDS: Record<InvitedRole, (bankName: string) => [subject: string, offer: string]> = {
  manager: (bank) => [
    `Join ${bank} as a manager`,
    `${bank} invites you to manage one of its branches.`,
  ],
  staff: (bank) => [
    `Join the staff of ${bank}`,
    `${bank} invites you to work at one of its branches.`,
  ],
  accountant: (bank) => [`Join ${bank} as an accountant`, `${bank} invites you to keep its books.`],
  holder: (bank) => [
    `Welcome to ${bank}`,
    `Your account at ${bank} is open. Accept this invitation to see it online.`,
  ],
  nominee: (bank) => [
    `An account at ${bank} is shared with you`,
    `You have been named as the nominee of an account at ${bank}. A nominee can view the account, and cannot move its money.`,
  ],
};

/** Reads the same whether or not the address has a login, which the inviting bank must not learn. */
export function invitation({ bankName, role, url }: Details): Letter {
  const [subject, offer] = WORDS[role](bankName);
  return letter({
    kind: "invitation",
    subject,
    from: bankName,
    children: (
      <>
        <Paragraph>{offer}</Paragraph>
        <Action url={url}>Accept the invitation</Action>
        <Note>
          You will choose a password, or sign in if you already have one. The link lasts seven days.
          If you do not know this bank, ignore this message: nothing happens unless you accept.
        </Note>
      </>
    ),
  });
}
