import { z } from "zod";
import type { Caller } from "~/access/model/caller";
import type { Context } from "~/access/model/context";
import { loginOperation } from "~/access/operation.server";
import { exempt } from "~/access/references/declare";
import { checkbox } from "~/values/text";
import { AllowList, networkFields } from "../allow-list.server";
import { mailSecurityNotice } from "../security-notice.server";
import { OWN_SETTINGS } from "./own-login.server";

const OWN_LIST = { skip: OWN_SETTINGS, sensitive: true } as const;

type Own = Context & { caller: Caller };

const listOf = (context: Own): AllowList => new AllowList(context, "loginId", context.caller.id);

async function isEnforced({ db, caller }: Own): Promise<boolean> {
  return (
    await db
      .selectFrom("logins")
      .select("networksEnforced")
      .where("id", "=", caller.id)
      .executeTakeFirstOrThrow()
  ).networksEnforced;
}

function tell(context: Own, what: string): Promise<void> {
  return mailSecurityNotice(context, context.caller.email, "Your allow-list has changed", what);
}

export const viewOwnNetworks = loginOperation({
  ...OWN_LIST,
  name: "settings.view-networks",
  reads: true,
  input: z.object({}),
  run: async (context) => ({
    networks: await listOf(context).entries(),
    enforced: await isEnforced(context),
    address: context.client.networkAddress,
  }),
});

export const addOwnNetwork = loginOperation({
  ...OWN_LIST,
  name: "settings.add-network",
  input: networkFields,
  async run(context): Promise<void> {
    await listOf(context).add(context.input);
    await tell(context, `${context.input.range.range} has been added to it.`);
  },
});

export const removeOwnNetwork = loginOperation({
  ...OWN_LIST,
  name: "settings.remove-network",
  input: z.object({
    networkId: exempt(z.uuid(), "It is looked for only in the caller's own list."),
  }),
  async run(context): Promise<void> {
    await listOf(context).lock();
    const { range } = await listOf(context).remove(
      context.input.networkId,
      await isEnforced(context),
    );
    await tell(context, `${range} has been removed from it.`);
  },
});

export const enforceOwnNetworks = loginOperation({
  ...OWN_LIST,
  name: "settings.enforce-networks",
  input: z.object({ enforce: checkbox }),
  async run(context): Promise<void> {
    const { db, input, caller, audit } = context;
    await listOf(context).lock();
    if (input.enforce) await listOf(context).refuseIfOutside();
    audit({ before: await isEnforced(context), after: input.enforce });
    await db
      .updateTable("logins")
      .set({ networksEnforced: input.enforce })
      .where("id", "=", caller.id)
      .execute();
    await tell(
      context,
      input.enforce
        ? "It is on: you can sign in only from its networks."
        : "It is off: you can sign in from anywhere.",
    );
  },
});
