import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { OutOfDate, Refusal } from "~/access/model/problems";
import type { OwnRole } from "~/access/model/roles";
import { labelOf, ownRoleKey, PERMISSIONS } from "~/access/model/roles";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { lockStaffOf } from "~/access/references/staff-lock.server";
import { refuseIfInUse } from "~/banks/in-use";
import { tellPerson } from "~/banks/tell-staff.server";
import { caseless, nameOf, ticked, version } from "~/values/text";
import { findOwnRoles, grantChoices, permitsOf, pruneDelegated } from "./held-permits.server";

const MOST_ROLES = 50;

export const listRoles = operation({
  name: "role.list",
  permission: "role.define",
  reads: true,
  input: z.object({}),
  async run({ db }) {
    const ownRoles = await findOwnRoles(db);
    return {
      roles: ownRoles.map(({ id, name, includes }) => ({
        id,
        name,
        includes: includes.map((part) => labelOf(part, ownRoles)),
      })),
    };
  },
});

export const viewRoleDefinition = operation({
  name: "role.define.form",
  permission: "role.define",
  reads: true,
  input: z.object({ roleId: ref("role").optional() }),
  async run({ db, input }) {
    const ownRoles = await findOwnRoles(db);
    const role = ownRoles.find(({ id }) => id === input.roleId) ?? null;
    return {
      role,
      choices: grantChoices(ownRoles)
        .filter(({ value }) => value !== role?.key)
        .map(({ value, label }) => ({ value, label })),
    };
  },
});

/** Creates a role, or changes one for everybody who holds it. */
export const defineRole = operation({
  name: "role.define",
  input: z.object({
    roleId: ref("role").optional(),
    version: version.optional(),
    name: nameOf(40, "Name the role, such as Auditor."),
    includes: ticked("Tick at least one."),
  }),
  async run(context): Promise<{ roleId: string }> {
    const { db, input, bank, audit } = context;
    await lockStaffOf(db, bank.id);
    const ownRoles = await findOwnRoles(db);
    const before = ownRoles.find(({ id }) => id === input.roleId);
    if (before && before.version !== input.version) throw new OutOfDate("This role");
    if (!before && ownRoles.length >= MOST_ROLES)
      throw new Refusal("too-many-roles", `A bank has at most ${MOST_ROLES} roles of its own.`);
    checkDefinition(input, before, ownRoles);

    const columns = { name: input.name, nameKey: caseless(input.name), includes: input.includes };
    const save = before
      ? db
          .updateTable("roles")
          .set({ ...columns, version: before.version + 1 })
          .where("id", "=", before.id)
          .returning("id")
      : db
          .insertInto("roles")
          .values({ ...columns, bankId: bank.id })
          .returning("id");
    const { id } = await save.executeTakeFirstOrThrow();
    if (before) await passOnChange(context, before);

    audit.created("role", id);
    audit({
      before: before && { name: before.name, includes: before.includes },
      after: { name: input.name, includes: input.includes },
    });
    return { roleId: id };
  },
});

function checkDefinition(
  { name, includes }: { name: string; includes: string[] },
  own: OwnRole | undefined,
  ownRoles: OwnRole[],
): void {
  const taken = [
    ...PERMISSIONS.map((permission) => labelOf(permission)),
    ...ownRoles.filter((role) => role !== own).map((role) => role.name),
  ];
  const namesake = taken.find((other) => caseless(other) === caseless(name));
  if (namesake)
    throw new Refusal(
      "name-taken",
      `There is already a role or permission called ${namesake}.`,
      "name",
    );

  const choices = grantChoices(ownRoles);
  for (const part of includes) {
    const choice = choices.find(({ value }) => value === part);
    if (!choice)
      throw new Refusal("not-grantable", `A role cannot include “${labelOf(part)}”.`, "includes");
    if (own && choice.implied.has(own.key)) {
      throw new Refusal(
        "role-cycle",
        `${labelOf(part, ownRoles)} includes ${own.name}, so ${own.name} cannot include it in turn.`,
        "includes",
      );
    }
  }
}

/** A changed role may now be more than its delegator holds, or leave a delegator with less. */
async function passOnChange(context: BankContext, role: OwnRole): Promise<void> {
  const all = await permitsOf(context.db, {});
  const holders = new Map(
    all.filter(({ implied }) => implied.has(role.key)).map((permit) => [permit.loginId, permit]),
  );
  for (const holder of holders.values())
    await tellPerson(context, holder, {
      subject: "A role of yours has changed",
      what: `What ${role.name} allows has been changed.`,
    });
  const delegators = all.flatMap(({ delegatedBy }) => delegatedBy ?? []);
  for (const loginId of new Set([...holders.keys(), ...delegators]))
    await pruneDelegated(context, loginId);
}

export const deleteRole = operation({
  name: "role.delete",
  permission: "role.define",
  input: z.object({ roleId: ref("role") }),
  async run(context): Promise<void> {
    const { db, input, audit, review } = context;
    const key = ownRoleKey(input.roleId);
    const { name, includes } = await db
      .deleteFrom("roles")
      .where("id", "=", input.roleId)
      .returning(["name", "includes"])
      .executeTakeFirstOrThrow();
    const permits = await permitsOf(db, { permission: key });
    const including = (await findOwnRoles(db)).filter((role) => role.includes.includes(key));
    refuseIfInUse(name, [
      [BigInt(permits.length), "permit"],
      [BigInt(including.length), "including role"],
    ]);
    review({
      title: `Delete ${name}?`,
      facts: [["Role", name]],
      confirmLabel: "Delete role",
      destructive: true,
    });
    audit({ before: { name, includes } });
  },
});
