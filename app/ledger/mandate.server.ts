import { sql } from "kysely";
import { z } from "zod";
import { asWrittenBy } from "~/access/model/bank";
import type { SignatureNeed } from "~/access/model/context";
import { queueMails } from "~/outbox/mail/queue.server";
import { endingOf } from "~/values/account-number-format";
import { businessDate } from "~/values/business-date";
import { formatMinor } from "~/values/money";
import type { Database } from "~db/connection";
import { notice } from "~emails/notice";
import type { Acting } from "./acting-alone.server";

const WHO = "Name those who have signed, by their customer ids.";

/** For whatever staff do at a holder's request. Without it, they cannot do what needs two signatures. Only the account's own signers count. */
export const signatureField = {
  signedBy: z
    .preprocess((given) => [given].flat(), z.array(z.string({ error: WHO })).max(20, WHO))
    .optional()
    .describe("Where the mandate wants two signatures: the customer ids of those who have signed."),
};

export interface Signer {
  id: string;
  name: string;
  email: string | null;
  loginId: string | null;
}

/** Everybody behind an account, but for a first holder whom others act for. */
export function signersOf(db: Database, accountId: string): Promise<Signer[]> {
  return db
    .selectFrom("accountPeople")
    .innerJoin("customers", "customers.id", "accountPeople.customerId")
    .select(["customers.id", "name", "email", "loginId"])
    .where("accountId", "=", accountId)
    .where(
      sql<boolean>`(role <> 'first' or not (select holder_views_only from accounts where id = ${accountId}))`,
    )
    .orderBy("since")
    .orderBy("sortName")
    .execute();
}

/**
 * Holds money that leaves a locked account to its mandate. All that goes on one signature in a day
 * counts together, so that splitting a payment gains nothing. What is only being arranged, such as a
 * standing order, is judged by itself.
 */
export async function clearMandate(
  acting: Acting,
  accountId: string,
  amountMinor: bigint,
  when: "now" | "later" = "now",
): Promise<void> {
  const { db, bank, now, caller, signedBy } = acting;
  const aboveMinor = acting.mandateOn(accountId);
  if (aboveMinor === null || amountMinor <= 0n) return;
  const signers = await signersOf(db, accountId);
  const own = signers.find(({ loginId }) => loginId === caller.id);
  if (signers.filter((one) => one === own || signedBy.includes(one.id)).length >= 2) return;

  const today = businessDate(bank, now);
  const { number, signedAloneMinor: totalMinor } = await db
    .updateTable("accounts")
    .set({
      signedAloneOn: today,
      signedAloneMinor: sql`${when === "now" ? amountMinor : 0n}
        + case when signed_alone_on = ${today} then signed_alone_minor else 0 end`,
    })
    .where("id", "=", accountId)
    .returning(["number", "signedAloneMinor"])
    .executeTakeFirstOrThrow();
  if ((when === "now" ? totalMinor : amountMinor) <= aboveMinor) return;

  const above = formatMinor(aboveMinor, asWrittenBy(bank));
  const need = {
    accountId,
    amountMinor,
    reason:
      amountMinor > aboveMinor
        ? `This account needs two signatures for more than ${above}.`
        : `This account needs two signatures once more than ${above} has left it in a day.`,
    signers: signers.map(({ id, name }) => ({ value: id, label: name })),
  };
  acting.askSignatures({ ...need, keep: keeperOf(acting, { id: accountId, number }, signers) });
}

function keeperOf(
  acting: Acting,
  account: { id: string; number: string },
  signers: Signer[],
): SignatureNeed["keep"] {
  const { db, bank, site, caller } = acting;
  return async (call) => {
    const requester = signers.find(({ loginId }) => loginId === caller.id);
    if (!requester) throw new Error("Somebody holds an account, and is not among its signers.");
    const { id } = await db
      .insertInto("signatureRequests")
      .values({ ...call, bankId: bank.id, accountId: account.id, requesterId: requester.id })
      .returning("id")
      .executeTakeFirstOrThrow();
    const letter = notice({
      from: bank.name,
      subject: "Your signature is needed",
      what: `${requester.name} has signed for ${formatMinor(call.amountMinor, asWrittenBy(bank))} on the account ending in ${endingOf(account.number)}. Nothing moves without a second signature.`,
      link: { label: "See the request", url: `${site.publicUrl}/signatures/${id}` },
    });
    await queueMails(
      acting,
      signers.flatMap((one) =>
        one !== requester && one.loginId && one.email ? { recipient: one.email, letter } : [],
      ),
    );
    return id;
  };
}
