import { type Letter, letter, Paragraph } from "./letter";

const TITLES = { manager: "a manager", staff: "a member of staff", accountant: "an accountant" };

interface Details {
  bankName: string;
  branchName: string;
  /** Null when the role was removed. */
  role: keyof typeof TITLES | null;
  loginEnded?: boolean;
}

export function roleChanged({ bankName, branchName, role, loginEnded }: Details): Letter {
  return letter({
    kind: "role-changed",
    subject: `Your role at ${bankName} has changed`,
    from: bankName,
    children: (
      <Paragraph>
        {role
          ? `You are now ${TITLES[role]} at ${branchName}.`
          : `You no longer have a role at ${branchName}.`}
        {loginEnded && " That was your last role, so your staff login has ended."}
      </Paragraph>
    ),
  });
}
