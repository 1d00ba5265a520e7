import { z } from "zod";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { holdsAnywhere } from "~/access/permits";
import { shortfallAt } from "~/access/policy";
import type { Shortfall } from "~/access/problems";
import { PERMISSIONS, type Permission } from "~/access/roles";
import { viewedPerson } from "~/access/viewing.server";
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
  locale: string | null;
  timeZone: string | null;
  /** What their banks' policies ask them to mend. */
  shortfalls: { code: Shortfall; message: string }[];
  /** Set while somebody else is looking at the portal as this person. */
  viewedBy: { name: string; until: string; timeZone: string } | null;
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
  async run({ db, now, caller, site, client }): Promise<Frame> {
    const frame = { mailboxUrl: site.mailboxUrl, takesNewBanks: site.bankSignUp === "open" };
    if (!caller?.proved) return { ...frame, viewer: null };

    const viewed = viewedPerson(caller);
    const { shutOutByBank, shutOutByOwnList } = caller.network;
    if (shutOutByBank || shutOutByOwnList || (client.inViewWindow && !viewed))
      return { ...frame, viewer: null };

    const person = viewed ?? caller;
    const { name, email, kind, bank, locale, timeZone } = person;
    const shortfalls = caller.banks.flatMap((own) => shortfallAt(caller, own, now) ?? []);
    const viewer = {
      name,
      email,
      kind,
      locale,
      timeZone,
      bankName: bank?.name ?? null,
      permissions: PERMISSIONS.filter((permission) => holdsAnywhere(person, permission)),
      invitations: caller.kind === "customer" ? (await invitationsTo(db, email)).length : 0,
      shortfalls: shortfalls.map(({ code, message }) => ({ code, message })),
      viewedBy: viewed &&
        caller.view && {
          name: caller.name,
          until: caller.view.expiresAt,
          timeZone: caller.bank?.timeZone ?? "UTC",
        },
    };
    return { ...frame, viewer };
  },
});
