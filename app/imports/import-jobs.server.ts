import { sql } from "kysely";
import { z } from "zod";
import type { Limit } from "~/access/caller/rate-limit.server";
import { trySpend } from "~/access/caller/rate-limit.server";
import type { JobContext } from "~/access/model/context";
import { bankJob } from "~/access/operation.server";
import { exempt, listed } from "~/access/references/declare";
import { mailInvitation } from "~/identity/invitations.server";
import { LIMITS } from "~/identity/limits";
import { takeTurns, tryTurn } from "~db/locks";
import type { InvitedRole } from "~db/vocabulary";
import { bookRows } from "./book-rows.server";
import { checkImport, saveFindings } from "./check-import.server";
import { Plan } from "./plan.server";

const ADDRESSES_A_STEP = 50;
const IMPORTED_INVITATIONS: Limit = {
  name: "imported-invitations",
  allowed: 2000,
  windowMinutes: 60,
  message: "",
};
// Checking the file again is this much of booking it.
const CHECKING_SHARE = 0.2;

const whichImport = z.object({
  bankId: listed("bank"),
  importId: exempt(z.uuid(), "Row security leaves only this bank's imports."),
});

/** Does what an import's status says is next. False if nothing was, or another server has it in hand. */
export const advanceImport = bankJob({
  name: "import.advance",
  input: whichImport,
  async run(context): Promise<boolean> {
    const {
      db,
      input: { importId },
      audit,
      progress,
    } = context;
    // Not a row lock, which would keep the progress from being written beside this transaction.
    if (!(await tryTurn(db, `import ${importId}`))) return false;
    const found = await db
      .selectFrom("imports")
      .select(["status", "uploadedBy"])
      .where("id", "=", importId)
      .executeTakeFirst();
    audit.created("import", importId);
    audit({ step: found?.status });

    if (found?.status === "checking")
      await saveFindings(db, importId, await checkImport(context, importId, progress));
    else if (found?.status === "booking") await book(context, importId, found.uploadedBy);
    else if (found?.status === "inviting") return sendHeldInvitations(context, importId);
    else return false;
    return true;
  },
});

/** Everything or nothing: it is all one transaction. */
async function book(context: JobContext, importId: string, postedBy: string): Promise<void> {
  const { db, bank, audit, progress } = context;
  // The day close then waits for this, and tellers do not wait behind the day close.
  await takeTurns(db, `day close of ${bank.id}`);
  const checked = await checkImport(context, importId, (share) => progress(share * CHECKING_SHARE));
  if (!checked.readable || bank.suspended) return saveFindings(db, importId, checked);

  const { sheet, conventions } = checked.readable;
  const plan = new Plan(context, sheet, conventions, ({ row, message }) => {
    throw new Error(`Row ${row} stopped being sound while it was booked: ${message}`);
  });
  for await (const { rows, share } of plan.batches()) {
    await bookRows(context, importId, postedBy, rows);
    await progress(CHECKING_SHARE + share * (1 - CHECKING_SHARE));
  }

  const { accounts, newCustomers, depositsMinor, loansMinor } = checked.findings;
  await db
    .updateTable("imports")
    .set({ status: "booked", content: null, findings: JSON.stringify(checked.findings) })
    .where("id", "=", importId)
    .execute();
  audit({ accounts, newCustomers, depositsMinor, loansMinor });
}

export const recordImportFailure = bankJob({
  name: "import.record-failure",
  input: whichImport.extend({ message: z.string() }),
  async run({ db, bank, input: { importId, message }, audit }): Promise<void> {
    const failed = await db
      .updateTable("imports")
      .set({ status: "faulty", findings: null, progress: 0 })
      .where("id", "=", importId)
      .where("status", "in", ["checking", "booking"])
      .returning("id")
      .executeTakeFirst();
    if (!failed) return;
    await db.deleteFrom("importProblems").where("importId", "=", importId).execute();
    await db
      .insertInto("importProblems")
      .values({ bankId: bank.id, importId, position: 1, message })
      .execute();
    audit({ failure: message });
  },
});

/** Sends the next few, within an hourly limit, since anybody can open a bank and import any addresses. */
async function sendHeldInvitations(context: JobContext, importId: string): Promise<boolean> {
  const { db, bank, now } = context;
  const addresses = await db
    .selectFrom("heldInvitations")
    .select("email")
    .distinct()
    .where("importId", "=", importId)
    .orderBy("email")
    .limit(ADDRESSES_A_STEP)
    .execute();
  if (addresses.length === 0)
    await db.updateTable("imports").set({ status: "invited" }).where("id", "=", importId).execute();

  for (const { email } of addresses) {
    if (bank.suspended || !(await trySpend(context, IMPORTED_INVITATIONS, bank.id))) return false;
    const { rows } = await sql<{ id: string; role: InvitedRole }>`
      with released as (delete from held_invitations where import_id = ${importId} and email = ${email} returning *),
      -- The holder may have got another address since, or have accepted through another account.
      offered as (
        select r.*, c.login_id, case when r.role = 'holder' then c.name end as name
        from released r join accounts a on a.id = r.account_id join customers c on c.id = a.customer_id
        where (r.role = 'holder') = (c.email is not distinct from r.email)),
      granted as (
        insert into permits (login_id, permission, bank_id, account_id, invited_as, granted_at)
        select login_id, role, bank_id, account_id, email, ${now} from offered
        where role = 'holder' and login_id is not null on conflict do nothing)
      insert into invitations (bank_id, email, name, search_text, role, account_id, sent_at, invited_by)
      select bank_id, email, name, email, role, account_id, ${now},
             (select invited_by from imports where id = ${importId})
      from offered
      where role = 'nominee' or login_id is null
      on conflict do nothing returning id, role`.execute(db);

    // A holder accepts all their accounts with one link, and a nominee each with its own.
    const toMail = [
      ...rows.filter(({ role }) => role === "holder").slice(0, 1),
      ...rows.filter(({ role }) => role === "nominee"),
    ];
    for (const { id, role } of toMail) {
      if (await trySpend(context, LIMITS.invitationsToMailbox, bank.id, email))
        await mailInvitation(context, { id, role, email, bankId: bank.id, bankName: bank.name });
    }
  }
  return true;
}
