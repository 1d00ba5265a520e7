import { z } from "zod";
import { loginOperation } from "~/access/operation.server";
import type { InvitedRole } from "~db/vocabulary";
import { conflictWith, invitationsTo } from "./invitations.server";

interface Offered {
  id: string;
  bankName: string;
  name: string | null;
  role: InvitedRole;
  conflict: string | null;
}

export const listInvitations = loginOperation({
  name: "invitation.list",
  skip: { permit: "It shows what was sent to the caller's own address." },
  reads: true,
  input: z.object({}),
  async run({ db, caller }): Promise<{ invitations: Offered[] }> {
    const login = { kind: caller.kind, bankId: caller.bank?.id ?? null };
    const invitations = await invitationsTo(db, caller.email);
    return {
      invitations: invitations.map((invitation) => {
        const { id, bankName, name, role } = invitation;
        return { id, bankName, name, role, conflict: conflictWith(login, invitation) };
      }),
    };
  },
});
