import { sql } from "kysely";
import { z } from "zod";
import type { Limit } from "~/access/caller/rate-limit.server";
import { spend } from "~/access/caller/rate-limit.server";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { refuseIfRelated } from "~/customers/related.server";
import { isWorkbook, refuseIfSwollen } from "~/files/read-workbook.server";
import { safeFileName } from "~/files/recognise";
import { unreadable } from "~/files/table-file";
import { clearAmount } from "~/ledger/acting-alone.server";
import { formatMinor } from "~/values/money";
import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";
import type { ImportStatus } from "~db/vocabulary";
import { checkImport, saveFindings } from "./check-import.server";
import { IMPORT_BYTES, importTooLarge } from "./columns";
import type { Findings } from "./findings";
import { IMPORT_STATUSES, totalMinorOf } from "./findings";
import { hashOf } from "./stored-file.server";

const IMPORTS = { permission: "import.manage" } as const;
const whichImport = z.object({ importId: ref("import") });
const CHOOSE = "Choose a CSV or XLSX file.";
const UPLOADS: Limit = {
  name: "imports",
  allowed: 30,
  windowMinutes: 60,
  message: "This bank has uploaded thirty files within the hour.",
};
// A file this small is checked while its sender waits, and a larger one by the worker.
const AT_ONCE_BYTES = 64 * 1024;
const UNBOOKED_BYTES = 250 * 1024 * 1024;
const BOOKED: ImportStatus[] = ["booking", "booked", "inviting", "invited"];

export const viewImportForm = operation({
  ...IMPORTS,
  name: "import.upload.form",
  reads: true,
  input: z.object({}),
  run: async () => ({}),
});

export const uploadImport = operation({
  ...IMPORTS,
  name: "import.upload",
  input: z.object({ file: z.file({ error: CHOOSE }).refine(({ name }) => name !== "", CHOOSE) }),
  async run(context): Promise<{ importId: string }> {
    const {
      db,
      now,
      input: { file },
      bank,
      caller,
      audit,
    } = context;
    if (file.size > IMPORT_BYTES) throw importTooLarge();
    if (file.size === 0) throw unreadable("This file is empty.");
    const content = Buffer.from(await file.arrayBuffer());
    const contentHash = await hashOf(content);
    await refuseIfBooked(db, contentHash);
    if (isWorkbook(content)) await refuseIfSwollen(content);
    await spend(context, UPLOADS, bank.id);
    await refuseIfHoarding(db, content.length);

    const fileName = safeFileName(file.name, { extension: isWorkbook(content) ? "xlsx" : "csv" });
    const { id } = await db
      .insertInto("imports")
      .values({
        bankId: bank.id,
        uploadedBy: caller.id,
        uploadedAt: now,
        fileName,
        content,
        contentHash,
        status: "checking",
      })
      .returning("id")
      .executeTakeFirstOrThrow();
    await checkIfSmall(context, id);
    audit.created("import", id);
    audit({ fileName, contentHash });
    return { importId: id };
  },
});

/** Counting the upload has locked the bank's tally, so two at once cannot both take the last room. */
async function refuseIfHoarding(db: Database, addedBytes: number): Promise<void> {
  const { bytes } = await db
    .selectFrom("imports")
    .select(sql<bigint>`coalesce(sum(octet_length(content)), 0)`.as("bytes"))
    .executeTakeFirstOrThrow();
  if (Number(bytes) + addedBytes <= UNBOOKED_BYTES) return;
  throw new Refusal(
    "too-many-files",
    "A bank keeps at most 250 MiB of files that are not booked. Discard one first.",
    "file",
  );
}

async function checkIfSmall(context: BankContext, importId: string): Promise<void> {
  const small = await context.db
    .selectFrom("imports")
    .select("id")
    .where("id", "=", importId)
    .where(sql<boolean>`length(content) <= ${AT_ONCE_BYTES}`)
    .executeTakeFirst();
  if (small)
    await saveFindings(
      context.db,
      importId,
      await checkImport(context, importId, context.progress),
    );
}

async function refuseIfBooked(db: Database, contentHash: string): Promise<void> {
  const twin = await db
    .selectFrom("imports")
    .select("fileName")
    .where("contentHash", "=", contentHash)
    .where("status", "in", BOOKED)
    .executeTakeFirst();
  if (twin)
    throw new Refusal(
      "already-imported",
      `This very file has already been imported, as ${twin.fileName}.`,
      "file",
    );
}

async function importIn(
  db: Database,
  id: string,
  statuses: ImportStatus[],
): Promise<{ fileName: string; contentHash: string; findings: Findings }> {
  const found = await db
    .selectFrom("imports")
    .select(["status", "fileName", "contentHash", "findings"])
    .where("id", "=", id)
    .$castTo<{ status: ImportStatus; fileName: string; contentHash: string; findings: Findings }>()
    .executeTakeFirstOrThrow();
  if (!statuses.includes(found.status))
    throw new Refusal(
      "wrong-stage",
      `That cannot be done now. This import's status is: ${IMPORT_STATUSES[found.status].label.toLowerCase()}.`,
    );
  return found;
}

/** Checks the file again: with the answers to its questions, or after the bank has been set up further. */
export const recheckImport = operation({
  ...IMPORTS,
  name: "import.recheck",
  input: whichImport.extend({
    dateOrder: z.enum(["day-first", "month-first"], { error: "Choose one." }).optional(),
    decimalMark: z.enum([".", ","], { error: "Choose one." }).optional(),
  }),
  async run(context): Promise<void> {
    const {
      db,
      input: { importId, ...answers },
      audit,
    } = context;
    await importIn(db, importId, ["asking", "faulty", "ready"]);
    await db
      .updateTable("imports")
      .set({ status: "checking", answers: sql`answers || ${JSON.stringify(answers)}` })
      .where("id", "=", importId)
      .execute();
    await checkIfSmall(context, importId);
    audit(answers);
  },
});

export const confirmImport = operation({
  ...IMPORTS,
  name: "import.confirm",
  input: whichImport,
  idempotent: true,
  async run(context): Promise<void> {
    const { db, input, bank, review } = context;
    await takeTurns(db, `imports of ${bank.id}`);
    const { fileName, contentHash, findings } = await importIn(db, input.importId, ["ready"]);
    await refuseIfBooked(db, contentHash);
    refuseIfRelated(context, { email: null, staffIds: findings.relatedStaff ?? [] });

    const amount = (minor: string): string => formatMinor(BigInt(minor), bank);
    review({
      title: "Book this import?",
      facts: [
        ["File", fileName],
        ["Accounts", String(findings.accounts)],
        ["Deposits", amount(findings.depositsMinor)],
        ["Loans", amount(findings.loansMinor)],
        ["Largest balance", amount(findings.largestMinor)],
      ],
      confirmLabel: "Book the import",
    });
    // The job that posts has no person behind it, so a second one is asked for here.
    clearAmount(context, totalMinorOf(findings), "Its balances add up to");
    await db
      .updateTable("imports")
      .set({ status: "booking", progress: 0 })
      .where("id", "=", input.importId)
      .execute();
  },
});

export const sendImportInvitations = operation({
  ...IMPORTS,
  name: "import.invite",
  input: whichImport,
  async run({ db, input, caller, review }): Promise<void> {
    const { fileName, findings } = await importIn(db, input.importId, ["booked"]);
    review({
      title: "Send the invitations?",
      facts: [
        ["File", fileName],
        ["Invitations", String(findings.invitations)],
      ],
      warnings: ["From then on, these customers are also mailed about their accounts."],
      confirmLabel: "Send invitations",
    });
    await db
      .updateTable("imports")
      .set({ status: "inviting", invitedBy: caller.id })
      .where("id", "=", input.importId)
      .execute();
  },
});

export const discardImport = operation({
  ...IMPORTS,
  name: "import.discard",
  input: whichImport,
  async run({ db, input, audit, review }): Promise<void> {
    const { fileName } = await importIn(db, input.importId, ["asking", "faulty", "ready"]);
    review({
      title: "Discard this file?",
      facts: [["File", fileName]],
      confirmLabel: "Discard file",
      destructive: true,
    });
    await db.deleteFrom("imports").where("id", "=", input.importId).execute();
    audit({ fileName });
  },
});
