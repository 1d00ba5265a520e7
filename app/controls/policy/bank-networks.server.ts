import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { tellOwners } from "~/banks/owners.server";
import type { News } from "~/banks/tell-staff.server";
import { tellStaff } from "~/banks/tell-staff.server";
import { AllowList, networkFields } from "~/identity/allow-list.server";
import { checkbox } from "~/values/text";
import type { Database } from "~db/connection";

const OWNERS = { permission: "bank.set-networks" } as const;

const listOf = (context: BankContext): AllowList =>
  new AllowList(context, "bankId", context.bank.id);

function switchesOf(db: Database): Promise<{ enforced: boolean; skipCode: boolean }> {
  return db
    .selectFrom("banks")
    .select(["networksEnforced as enforced", "networksSkipCode as skipCode"])
    .executeTakeFirstOrThrow();
}

const news = (what: string): News => ({ subject: "The bank's allow-list has changed", what });

export const viewBankNetworks = operation({
  ...OWNERS,
  name: "bank.view-networks",
  reads: true,
  input: z.object({}),
  run: async (context) => ({
    networks: await listOf(context).entries(),
    ...(await switchesOf(context.db)),
    address: context.client.networkAddress,
  }),
});

export const addBankNetwork = operation({
  ...OWNERS,
  name: "bank.add-network",
  input: networkFields,
  async run(context): Promise<void> {
    const { input, bank } = context;
    await listOf(context).add(input);
    await tellOwners(context, bank.id, {
      from: bank.name,
      ...news(`${input.name} (${input.range.range}) has been added.`),
    });
  },
});

export const removeBankNetwork = operation({
  ...OWNERS,
  name: "bank.remove-network",
  input: z.object({ networkId: ref("network") }),
  activity: "revoke-access",
  async run(context): Promise<void> {
    const { db, input, bank } = context;
    await listOf(context).lock();
    const { name, range } = await listOf(context).remove(
      input.networkId,
      (await switchesOf(db)).enforced,
    );
    await tellOwners(context, bank.id, {
      from: bank.name,
      ...news(`${name} (${range}) has been removed.`),
    });
  },
});

export const setBankNetworks = operation({
  name: "bank.set-networks",
  input: z.object({ enforce: checkbox, skipCode: checkbox }),
  async run(context): Promise<void> {
    const {
      db,
      input: { enforce, skipCode },
      audit,
    } = context;
    await listOf(context).lock();
    if (enforce) await listOf(context).refuseIfOutside();
    audit({ before: await switchesOf(db), after: { enforced: enforce, skipCode } });
    await db
      .updateTable("banks")
      .set({ networksEnforced: enforce, networksSkipCode: skipCode })
      .execute();
    await tellStaff(
      context,
      news(
        `Staff can work ${enforce ? "only from the listed networks" : "from any network"}${skipCode ? ", and are asked for no code inside the listed ones" : ""}.`,
      ),
    );
  },
});
