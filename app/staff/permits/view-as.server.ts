import { z } from "zod";
import { notPermitted } from "~/access/checks/permits";
import type { BankContext } from "~/access/model/context";
import { loginOperation, operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { tellPerson } from "~/banks/tell-staff.server";
import { paragraph } from "~/values/text";
import { findMember, findOtherMember } from "../members.server";

const VIEW_MS = 30 * 60 * 1000;

export const viewFields = {
  reason: paragraph(500, "Give a reason."),
  where: z.enum(["here", "window"]).default("here"),
};

export interface Started {
  inWindow: boolean;
}

export const viewAsStaff = operation({
  name: "staff.view-as",
  input: z.object({ staffId: ref("staff"), ...viewFields }),
  sensitive: true,
  activity: "view",
  run: async (context): Promise<Started> =>
    startView(context, await findOtherMember(context, context.input.staffId), context.input),
});

export async function startView(
  context: BankContext,
  person: { id: string; name: string; email: string },
  { reason, where }: { reason: string; where: "here" | "window" },
): Promise<Started> {
  const { db, now, bank, caller, audit } = context;
  if (!caller.sessionId) throw notPermitted();
  const inWindow = where === "window";
  const view = {
    loginId: person.id,
    name: person.name,
    email: person.email,
    expiresAt: new Date(now.getTime() + VIEW_MS),
  };
  await db
    .insertInto("views")
    .values({ ...view, sessionId: caller.sessionId, inWindow, bankId: bank.id })
    .onConflict((conflict) => conflict.columns(["sessionId", "inWindow"]).doUpdateSet(view))
    .execute();

  await tellPerson(context, person, {
    subject: "The portal was viewed as you",
    what: `${caller.name} is looking at what you see at ${bank.name}, for up to 30 minutes. They cannot change anything.`,
    reason,
  });
  audit.viewedAs(person.id);
  audit({ reason, where });
  return { inWindow };
}

export const stopViewing = loginOperation({
  name: "login.stop-viewing",
  skip: {
    viewing: "It is the way out of a view.",
    permit: "It concerns the caller's own session.",
  },
  input: z.object({}),
  async run({ db, caller, client, audit }): Promise<void> {
    await db
      .deleteFrom("views")
      .where((eb) =>
        eb.and({ sessionId: caller.sessionId, inWindow: client.inViewWindow ?? false }),
      )
      .execute();
    if (caller.view) audit.viewedAs(caller.view.loginId);
  },
});

/** The forms that start a view. They are shown only after a fresh code, as the view needs one. */
export const viewAsStaffForm = operation({
  name: "staff.view-as.form",
  permission: "staff.view-as",
  reads: true,
  sensitive: true,
  input: z.object({ staffId: ref("staff") }),
  run: async ({ db, input }) => ({
    name: (await findMember(db, input.staffId)).name,
    back: `/people/${input.staffId}`,
  }),
});
