import { z } from "zod";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { isBankNameTaken } from "~/banks/bank-name.server";
import { conflictWith, whyItWaits } from "~/identity/invitations.server";
import { findLink } from "~/identity/links.server";
import { taskOf } from "./link-task.server";

export type LinkView =
  | { state: "spent" | "expired" }
  | { state: "on-hold"; reason: string }
  | { state: "reset" | "register"; email: string }
  | { state: "found-bank"; email: string; bankName: string; nameTaken: boolean }
  | { state: "join"; email: string; bankName: string; asksName: boolean }
  | {
      state: "accept";
      email: string;
      bankName: string;
      conflict: string | null;
      signedIn: boolean;
    };

/** Spends nothing, since mail scanners open links. */
export const viewLink = loginOperation({
  name: "link.view",
  skip: openToAnyone("The token in the link is the proof."),
  reads: true,
  input: z.object({ token: z.string() }),
  async run(context): Promise<LinkView> {
    const { db, now, input, caller } = context;
    const link = await findLink(context, input.token);
    const task = await taskOf(context, link);
    if (!link || task.kind === "none") return { state: "spent" };
    if (link.expiresAt <= now) return { state: "expired" };
    const hold = task.kind === "join" && whyItWaits(task.invitation);
    if (hold) return { state: "on-hold", reason: hold };

    const { email } = link;
    switch (task.kind) {
      case "reset":
      case "register":
        return { state: task.kind, email };
      case "found-bank": {
        const { bankName } = task.details;
        return {
          state: "found-bank",
          email,
          bankName,
          nameTaken: await isBankNameTaken(db, bankName),
        };
      }
      case "join":
        return {
          state: "join",
          email,
          bankName: task.invitation.bankName,
          asksName: !task.invitation.name,
        };
      case "accept": {
        const { login, invitation } = task;
        const signedIn = caller?.id === login.id && caller.proved;
        return {
          state: "accept",
          email,
          bankName: invitation.bankName,
          conflict: conflictWith(login, invitation),
          signedIn,
        };
      }
    }
  },
});
