import { z } from "zod";
import type { Context } from "~/access/model/context";
import { type Invitation, invitationsTo } from "~/identity/invitations.server";
import type { Link } from "~/identity/links.server";
import { findLogin, type Login } from "~/identity/logins.server";
import { type SignUpDetails, signUpDetails } from "./found-bank.server";

/** What a link stands for today, which may have changed since it was mailed. */
export type LinkTask =
  | { kind: "found-bank"; details: SignUpDetails }
  | { kind: "register"; name: string; operator: boolean }
  | { kind: "join"; invitation: Invitation }
  | { kind: "accept"; invitation: Invitation; login: Login }
  | { kind: "reset"; login: Login }
  | { kind: "none" };

export async function taskOf({ db }: Context, link: Link | undefined): Promise<LinkTask> {
  if (!link) return { kind: "none" };
  const login = await findLogin(db, link.email);

  switch (link.purpose) {
    case "reset":
      return login ? { kind: "reset", login } : { kind: "none" };
    case "sign-up":
      return login
        ? { kind: "none" }
        : { kind: "found-bank", details: signUpDetails.parse(link.details) };
    case "change-email":
      return { kind: "none" };
    case "register":
    case "operator": {
      const { name } = z.object({ name: z.string() }).parse(link.details);
      return login
        ? { kind: "none" }
        : { kind: "register", name, operator: link.purpose === "operator" };
    }
    case "invitation": {
      const [invitation] = link.invitationId
        ? await invitationsTo(db, link.email, link.invitationId)
        : [];
      if (!invitation) return { kind: "none" };
      return login ? { kind: "accept", invitation, login } : { kind: "join", invitation };
    }
  }
}
