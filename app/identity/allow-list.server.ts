import { z } from "zod";
import { isListed } from "~/access/caller/networks.server";
import type { Context } from "~/access/model/context";
import { NotFound, Refusal } from "~/access/model/problems";
import { networkRange } from "~/values/network-range.server";
import { caseless, nameOf } from "~/values/text";
import { takeTurns } from "~db/locks";

const MOST_NETWORKS = 100;

export const networkFields = z.object({
  name: nameOf(60, "Name it, such as Head office."),
  range: networkRange,
});

export interface ListedNetwork {
  id: string;
  name: string;
  range: string;
}

/** A bank's allow-list, or one login's. Both obey the same rules. */
export class AllowList {
  constructor(
    private readonly context: Context,
    private readonly owner: "bankId" | "loginId",
    private readonly ownerId: string,
  ) {}

  entries(): Promise<ListedNetwork[]> {
    return this.context.db
      .selectFrom("networks")
      .select(["id", "name", "range"])
      .where(this.owner, "=", this.ownerId)
      .orderBy("name")
      .execute();
  }

  /** Makes changes to this list take turns, so that two cannot shut their maker out together. */
  lock(): Promise<void> {
    return takeTurns(this.context.db, `networks of ${this.ownerId}`);
  }

  async add({ name, range }: z.output<typeof networkFields>): Promise<void> {
    await this.lock();
    const entries = await this.entries();
    const namesake = entries.find((entry) => caseless(entry.name) === caseless(name));
    if (namesake)
      throw new Refusal(
        "name-taken",
        `There is already a network called ${namesake.name}.`,
        "name",
      );
    const twin = entries.find((entry) => entry.range === range.range);
    if (twin)
      throw new Refusal(
        "range-listed",
        `${twin.range} is already listed as ${twin.name}.`,
        "range",
      );
    if (entries.length >= MOST_NETWORKS)
      throw new Refusal("list-full", `A list holds at most ${MOST_NETWORKS} networks.`);

    await this.context.db
      .insertInto("networks")
      .values({ [this.owner]: this.ownerId, name, ...range })
      .execute();
    this.context.audit({ added: { name, range: range.range } });
  }

  /** The list must be locked, and `enforced` read after that. */
  async remove(id: string, enforced: boolean): Promise<ListedNetwork> {
    const { db, audit, review } = this.context;
    const entry = await db
      .deleteFrom("networks")
      .where("id", "=", id)
      .where(this.owner, "=", this.ownerId)
      .returning(["id", "name", "range"])
      .executeTakeFirst();
    if (!entry) throw new NotFound();
    if (enforced) await this.refuseIfOutside();
    review({
      title: `Remove ${entry.name}?`,
      facts: [
        ["Network", entry.name],
        ["Addresses", entry.range],
      ],
      confirmLabel: "Remove network",
      destructive: true,
    });
    audit({ removed: { name: entry.name, range: entry.range } });
    return entry;
  }

  async refuseIfOutside(): Promise<void> {
    const { db, client } = this.context;
    const { inside } = await db
      .selectNoFrom(isListed(this.owner, this.ownerId, client.networkAddress).as("inside"))
      .executeTakeFirstOrThrow();
    if (!inside)
      throw new Refusal(
        "would-shut-out",
        `That would shut you out, because the list would not hold your address, ${client.networkAddress}.`,
      );
  }
}
