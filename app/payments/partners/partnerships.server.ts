import type { BankContext } from "~/access/model/context";
import { NotFound, Refusal } from "~/access/model/problems";
import { directory } from "~/banks/directory.server";
import { tellOwners } from "~/banks/owners.server";
import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";
import type { PartnershipStatus } from "~db/vocabulary";

/** One bank's side of a partnership. */
export interface Partnership {
  id: string;
  partnerId: string;
  partnerName: string;
  partnerCurrency: string;
  status: PartnershipStatus;
  /** The most that this bank lets the partner owe it. */
  limitMinor: bigint;
  /** Positive when this bank owes the partner. */
  balanceMinor: bigint;
}

export function findPartnerships(
  db: Database,
  where: { "partnerships.id"?: string; partnerId?: string } = {},
): Promise<Partnership[]> {
  return db
    .selectFrom("partnerships")
    .innerJoin(directory, "directory.id", "partnerships.partnerId")
    .select(["partnerships.id", "partnerId", "status", "limitMinor", "balanceMinor"])
    .select(["directory.name as partnerName", "directory.currency as partnerCurrency"])
    .where((eb) => eb.and(where))
    .orderBy("directory.nameKey")
    .execute();
}

export async function findPartnership(db: Database, id: string): Promise<Partnership> {
  const [partnership] = await findPartnerships(db, { "partnerships.id": id });
  if (!partnership) throw new NotFound();
  return partnership;
}

/** This bank's side, with both sides held still. One lock serves the pair, so neither can deadlock. */
export async function lockPartnershipWith(
  { db, bank }: BankContext,
  partnerId: string,
): Promise<Partnership | undefined> {
  await takeTurns(db, `partnership of ${[bank.id, partnerId].sort()}`);
  return (await findPartnerships(db, { partnerId }))[0];
}

export async function lockPartnership(context: BankContext, id: string): Promise<Partnership> {
  await lockPartnershipWith(context, (await findPartnership(context.db, id)).partnerId);
  return findPartnership(context.db, id);
}

/** Writes this bank's side. */
export async function setSide(
  { db, bank }: BankContext,
  partnerId: string,
  side: { status: PartnershipStatus; limitMinor?: bigint },
): Promise<string> {
  const { id } = await db
    .insertInto("partnerships")
    .values({ bankId: bank.id, partnerId, ...side })
    .onConflict((conflict) => conflict.columns(["bankId", "partnerId"]).doUpdateSet(side))
    .returning("id")
    .executeTakeFirstOrThrow();
  return id;
}

/** How much the partner lets this bank owe it. */
export function limitGrantedBy(context: BankContext, partnerId: string): Promise<bigint> {
  return context.inBank(partnerId, async ({ db }) => {
    const [theirs] = await findPartnerships(db, { partnerId: context.bank.id });
    return theirs?.limitMinor ?? 0n;
  });
}

/** Refuses to send what would leave this bank owing more than the partner allows. */
export async function checkPartnerLimit(
  context: BankContext,
  partnership: Partnership,
  amountMinor: bigint,
): Promise<void> {
  if (
    partnership.balanceMinor + amountMinor <=
    (await limitGrantedBy(context, partnership.partnerId))
  )
    return;
  throw new Refusal(
    "partner-limit",
    `${context.bank.name} has reached what it may send to ${partnership.partnerName} until they next settle. Try a smaller amount, or try later.`,
    "amount",
  );
}

/** Mails the partner's owners what this bank has just done. */
export function tellPartner(context: BankContext, partnerId: string, news: string): Promise<void> {
  const { name } = context.bank;
  const link = { label: "See your partners", url: `${context.site.publicUrl}/partners` };
  return context.inBank(partnerId, (partner) =>
    tellOwners(partner, partnerId, {
      subject: `Partnership news from ${name}`,
      what: `${name} ${news}.`,
      link,
    }),
  );
}
