import { z } from "zod";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { holdsAnywhere } from "~/access/permits";
import { PERMISSIONS, type Permission } from "~/access/roles";
import type { LoginKind } from "~db/vocabulary";
import { invitationsTo } from "./invitations.server";

export interface Viewer {
  name: string;
  email: string;
  kind: LoginKind;
  bankName: string | null;
  /** What they may do somewhere. It chooses what to show, and grants nothing. */
  permissions: Permission[];
  invitations: number;
}

export interface Frame {
  viewer: Viewer | null;
  mailboxUrl: string | null;
  takesNewBanks: boolean;
}

export const viewFrame = loginOperation({
  name: "site.view-frame",
  skip: openToAnyone("Every page has a frame, and it shows only the caller's own name and menu."),
  reads: true,
  input: z.object({}),
  async run({ db, caller, site }): Promise<Frame> {
    const frame = { mailboxUrl: site.mailboxUrl, takesNewBanks: site.bankSignUp === "open" };
    if (!caller?.proved) return { ...frame, viewer: null };

    const { name, email, kind, bank } = caller;
    const permissions = PERMISSIONS.filter((permission) => holdsAnywhere(caller, permission));
    const invitations = kind === "customer" ? (await invitationsTo(db, email)).length : 0;
    return {
      ...frame,
      viewer: { name, email, kind, bankName: bank?.name ?? null, permissions, invitations },
    };
  },
});
