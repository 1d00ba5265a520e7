import { sql } from "kysely";
import { z } from "zod";
import { NotFound } from "~/access/model/problems";
import { isUuid } from "~/access/model/uuid";
import { platformOperation } from "~/access/operation.server";
import { exempt } from "~/access/references/declare";
import { activeOwners, tellOwners } from "~/banks/owners.server";
import { email } from "~/values/email";
import { listQuery } from "~/values/list-query.server";
import { suspensionFields } from "~/values/suspension-fields";
import { caseless } from "~/values/text";
import type { Database } from "~db/connection";
import { pageOf } from "~db/paging";

export const listAllBanks = platformOperation({
  name: "platform.list-banks",
  reads: true,
  input: z.object(listQuery),
  async run({ db, input }) {
    const query = db
      .selectFrom("banks")
      .select([
        "id",
        "name",
        "currency",
        "createdAt",
        sql<boolean>`suspended_at is not null`.as("suspended"),
      ])
      .where(sql<boolean>`strpos(name_key, ${caseless(input.q)}) > 0`);
    return {
      banks: await pageOf(query, sql.ref("id"), { by: sql.ref("nameKey"), type: "text" }, input),
    };
  },
});

const bankId = exempt(z.string(), "The operator's permit covers every bank.");

async function findBank(
  db: Database,
  id: string,
): Promise<{ id: string; name: string; suspendedAt: Date | null; senderAddress: string | null }> {
  const bank =
    isUuid(id) &&
    (await db
      .selectFrom("banks")
      .select(["id", "name", "suspendedAt", "senderAddress"])
      .where("id", "=", id)
      .executeTakeFirst());
  if (!bank) throw new NotFound();
  return bank;
}

export const viewBankAsOperator = platformOperation({
  name: "platform.view-bank",
  reads: true,
  input: z.object({ bankId }),
  async run({ db, input }) {
    const { id, name, suspendedAt, senderAddress } = await findBank(db, input.bankId);
    return {
      name,
      senderAddress,
      suspended: suspendedAt !== null,
      owners: (await activeOwners(db, id)).map((owner) => owner.email),
    };
  },
});

export const suspendBank = platformOperation({
  name: "platform.suspend-bank",
  input: z.object({ bankId, ...suspensionFields }),
  async run(context): Promise<{ suspended: boolean }> {
    const {
      db,
      now,
      input: { suspended, reason, ...input },
      caller,
      audit,
      review,
    } = context;
    const bank = await findBank(db, input.bankId);
    if (suspended) {
      review({
        title: `Suspend ${bank.name}?`,
        facts: [["Reason", reason]],
        warnings: ["Everything at the bank becomes view-only, for its staff and its customers."],
        confirmLabel: "Suspend bank",
        destructive: true,
      });
    }
    await db
      .updateTable("banks")
      .set({ suspendedAt: suspended ? now : null })
      .where("id", "=", bank.id)
      .execute();
    const subject = `${bank.name} has been ${suspended ? "suspended" : "reinstated"}`;
    await tellOwners(context, bank.id, {
      subject,
      reason,
      what: `The platform's operator has made the bank ${suspended ? "view-only" : "usable again"}.`,
    });
    audit.actor({ id: caller.id, bankId: bank.id });
    audit({ before: bank.suspendedAt !== null, after: suspended, reason });
    return { suspended };
  },
});

/** Only the operator knows which addresses the host's mail server may send as. */
export const setBankSender = platformOperation({
  name: "platform.set-sender",
  input: z.object({ bankId, senderAddress: email.optional() }),
  async run({ db, input, caller, audit }): Promise<void> {
    const bank = await findBank(db, input.bankId);
    const senderAddress = input.senderAddress ?? null;
    await db.updateTable("banks").set({ senderAddress }).where("id", "=", bank.id).execute();
    audit.actor({ id: caller.id, bankId: bank.id });
    audit({ before: bank.senderAddress, after: senderAddress });
  },
});
