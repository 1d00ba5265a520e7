import { sql } from "kysely";
import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { NotFound, Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { exempt, ref } from "~/access/references/declare";
import { isChild } from "~/customers/age";
import { endAccess } from "~/customers/change-email.server";
import { HOLDER_ROLES } from "~/customers/holder-roles";
import { clearAmount, clearPayout } from "~/ledger/acting-alone.server";
import { signersOf } from "~/ledger/mandate.server";
import { businessDate } from "~/values/business-date";
import { type Account, factsOf, findAccount } from "../accounts.server";
import { tellHolders } from "../mail-holder.server";
import { nomineesOf } from "../nominees/nominees.server";
import { followParties, peopleOf, stakeIn } from "./holders.server";

type Person = Awaited<ReturnType<typeof peopleOf>>[number];

export const removeHolder = operation({
  name: "holder.remove",
  input: z.object({
    accountId: ref("account"),
    customerId: exempt(
      z.string({ error: "Choose one." }),
      "It is looked for only among this account's holders.",
    ),
  }),
  activity: "revoke-access",
  approvable: true,
  async run(context): Promise<{ accountId: string }> {
    const { db, now, bank, audit, review } = context;
    const { accountId, customerId } = context.input;
    const [account, people] = [await findAccount(db, accountId), await peopleOf(db, accountId)];
    const leaving = people.find(({ id }) => id === customerId);
    if (!leaving) throw new NotFound("customerId");
    const heir = leaving.role === "first" ? people.find(({ role }) => role === "joint") : null;
    if (heir === undefined)
      throw new Refusal(
        "last-holder",
        "An account keeps one holder. Add a joint holder first, or close it.",
      );
    const [first = leaving] = people;
    const isLastGuardian = people
      .filter(({ role }) => role === "guardian")
      .every((one) => one === leaving);
    const leavesChildAlone =
      leaving.role === "guardian" && isLastGuardian && isChild(first, businessDate(bank, now));

    const label = HOLDER_ROLES[leaving.role].toLowerCase();
    await tellHolders(
      context,
      account,
      `A ${label} has been removed`,
      (ending) =>
        `${leaving.name} is no longer a ${label} of the account ending in ${ending}. If you did not expect this, tell your branch at once.`,
    );
    await endAccess(context, leaving, [accountId]);
    // Any of them may be another address of the person who leaves.
    const nominees = leaving.loginId ? await nomineesOf(db, accountId) : [];
    if (nominees.length > 0) {
      await db
        .deleteFrom("permits")
        .where((eb) => eb.and({ accountId, permission: "nominee" }))
        .execute();
      await db
        .deleteFrom("invitations")
        .where((eb) => eb.and({ accountId, role: "nominee" }))
        .execute();
    }
    await db
      .updateTable("accountParties")
      .set({ endedAt: now })
      .where((eb) => eb.and({ accountId, customerId: (heir ?? leaving).id }))
      .where("endedAt", "is", null)
      .execute();
    if (heir) await handOver(context, account, heir);
    await followParties(context, [accountId]);
    const { ended, staying } = await endWhatTheySetUp(context, account, leaving);
    const isStuck =
      context.mandateOn(accountId) !== null && (await signersOf(db, accountId)).length < 2;

    review({
      title: `Remove ${leaving.name} from this account?`,
      facts: [
        ...factsOf(account),
        ["Leaves", `${leaving.name}, ${label}`],
        ["First holder from now on", (heir ?? first).name],
      ],
      warnings: [
        "They lose their access to it at once. They and the others are told.",
        ...(nominees.length > 0
          ? [
              `Its nominees lose their view too, until a holder names them again: ${nominees.map(({ email }) => email).join(", ")}.`,
            ]
          : []),
        ...(staying > 0
          ? [`Standing orders that go on, and that the others should look at: ${staying}.`]
          : []),
        ...(account.kind === "loan"
          ? ["This is a loan. The bank's records no longer show them as a borrower."]
          : []),
        ...(ended > 0 ? [`The standing orders that they set up or signed end: ${ended}.`] : []),
        ...(leavesChildAlone
          ? [
              `${first.name} is a child, and will then sign alone. Add another guardian first, unless that is wanted.`,
            ]
          : []),
        ...(isStuck
          ? [
              "Its mandate wants two signatures, which can no longer be given. Change the mandate, or add a signer.",
            ]
          : []),
      ],
      confirmLabel: `Remove ${label}`,
      destructive: true,
    });
    clearAmount(context, stakeIn(account), "This shuts somebody out of an account with");
    await clearPayout(context, account.customerId, stakeIn(account));
    audit({ customerId, role: label, firstHolder: heir?.id });
    return { accountId };
  },
});

/** What tied this account to the first holder's own ends with their part in it. */
async function handOver(
  { db, bank, now }: BankContext,
  { id, customerId }: Account,
  heir: Person,
): Promise<void> {
  const theirs = db.selectFrom("accounts").select("id").where("customerId", "=", customerId);
  await db
    .updateTable("loans")
    .set({ collectFrom: null })
    .where("id", "in", theirs)
    .where((eb) => eb.or({ id, collectFrom: id }))
    .execute();
  await db
    .updateTable("accounts")
    .set({ atMaturity: "stay", maturityAccountId: null })
    .where((eb) => eb.and({ customerId, atMaturity: "move" }))
    .where((eb) => eb.or({ id, maturityAccountId: id }))
    .execute();
  await db.updateTable("accounts").set({ customerId: heir.id }).where("id", "=", id).execute();
  await db
    .insertInto("accountParties")
    .values({
      bankId: bank.id,
      accountId: id,
      customerId,
      role: "joint",
      addedAt: now,
      endedAt: now,
    })
    .execute();
}

/** Returns how many standing orders that ended, and how many go on. */
async function endWhatTheySetUp(
  { db, now }: BankContext,
  { id: accountId }: Account,
  { id, loginId }: Person,
): Promise<{ ended: number; staying: number }> {
  const note = "Somebody who signed it no longer stands behind the account.";
  // One that is being signed holds its row, and finds for itself that the permit is gone.
  const waiting = db
    .selectFrom("signatureRequests")
    .select("id")
    .where((eb) => eb.and({ accountId, requesterId: id, status: "waiting" }))
    .forNoKeyUpdate()
    .skipLocked();
  await db
    .updateTable("signatureRequests")
    .set({ status: "withdrawn", decidedAt: now, note })
    .where("id", "in", waiting)
    .execute();
  const orders = await db
    .updateTable("standingOrders")
    .set({ status: "cancelled", note })
    .where((eb) => eb.and({ accountId, status: "running" }))
    .where(sql<boolean>`(made_by = ${loginId} or ${id} = any (signed_by))`)
    .returning("id")
    .execute();
  const staying = await db
    .selectFrom("standingOrders")
    .select("id")
    .where((eb) => eb.and({ accountId, status: "running" }))
    .execute();
  return { ended: orders.length, staying: staying.length };
}
