import { z } from "zod";
import { holdsAnywhere } from "~/access/checks/permits";
import { shortfallAt } from "~/access/checks/policy";
import { viewedPerson } from "~/access/checks/viewing.server";
import { PERMISSIONS } from "~/access/model/roles";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { invitationsTo } from "~/identity/invitations.server";
import type { Frame } from "~/ui/frame-data";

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
      features: bank?.features ?? [],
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
