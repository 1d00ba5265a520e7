import { type Letter, letter, Paragraph } from "./letter";

interface Details {
  bankName: string;
  branchName: string;
  /** Null when the role was removed. */
  role: "manager" | "staff" | null;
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
          ? `You are now ${role === "manager" ? "a manager" : "a member of staff"} at ${branchName}.`
          : `You no longer have a role at ${branchName}.`}
        {loginEnded && " That was your last role, so your staff login has ended."}
      </Paragraph>
    ),
  });
}
