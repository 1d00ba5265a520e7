import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { mention, ref } from "~/access/references/declare";
import { tellPerson } from "~/banks/tell-staff.server";
import type { Choice } from "~/values/choice";
import type { Database } from "~db/connection";
import { everyoneUnder, findMember } from "./members.server";
import type { HeldPermit } from "./permits/held-permits.server";
import { describePermit, permitsOf, revokePermits } from "./permits/held-permits.server";

/** Changes whom a person reports to. What their old managers delegated to them does not go along. */
export const moveStaff = operation({
  name: "staff.move",
  input: z.object({ staffId: ref("staff"), managerId: mention("staff").optional() }),
  async run(context): Promise<void> {
    const { db, input, audit, review } = context;
    const member = await findMember(db, input.staffId);
    const manager = input.managerId ? await findMember(db, input.managerId) : null;
    const refuse = (code: string, message: string): never => {
      throw new Refusal(code, message, "managerId");
    };

    if (member.reportsTo === (manager?.id ?? null))
      refuse("no-change", `${member.name} already reports to them.`);
    if (
      (await permitsOf(db, { loginId: member.id })).some(({ permission }) => permission === "owner")
    )
      refuse("is-owner", "An owner reports to nobody.");
    const team = [member.id, ...(await everyoneUnder(db, member.id))];
    if (manager && team.includes(manager.id))
      refuse(
        "reporting-cycle",
        `${manager.name} is under ${member.name}, so cannot also be over them.`,
      );
    if (manager && !(await managersOf(db)).some(({ value }) => value === manager.id))
      refuse("not-a-manager", `${manager.name} is not a manager.`);

    await db
      .updateTable("logins")
      .set({ reportsTo: manager?.id ?? null })
      .where("id", "=", member.id)
      .execute();
    const lost: HeldPermit[] = [];
    for (const loginId of team) {
      for (const permit of await permitsOf(db, { loginId })) {
        if (permit.delegatedBy && !(await everyoneUnder(db, permit.delegatedBy)).includes(loginId))
          lost.push(permit);
      }
    }

    const to = manager?.name ?? "the owners";
    review({
      title: `Move ${member.name}?`,
      facts: [
        ["Will report to", to],
        [
          "Delegated permits to be revoked",
          lost.map((permit) => `${permit.holderName}: ${describePermit(permit)}`).join("\n") ||
            "None",
        ],
      ],
      confirmLabel: "Move",
    });
    await revokePermits(context, lost);
    await tellPerson(context, member, {
      subject: "You report to somebody else",
      what: `You now report to ${to}.`,
    });
    audit({
      before: member.reportsTo,
      after: manager?.id ?? null,
      revoked: lost.map(describePermit),
    });
  },
});

export function managersOf(db: Database): Promise<Choice[]> {
  return db
    .selectFrom("logins")
    .select(["id as value", "name as label"])
    .where(
      "id",
      "in",
      db.selectFrom("permits").select("loginId").where("permission", "=", "manager"),
    )
    .orderBy("searchText")
    .execute();
}
