import type { JobContext } from "~/access/model/context";
import { Problem } from "~/access/model/problems";
import { relatedStaffFinder } from "~/customers/related.server";
import type { Database } from "~db/connection";
import { insertSet } from "~db/insert-set";
import { headingFor, IMPORT_LAYOUT } from "./columns";
import { conventionsOf } from "./conventions.server";
import type { Answers, Findings, RowProblem } from "./findings";
import { Plan } from "./plan.server";
import type { Sheet } from "./sheet.server";
import { readSheet } from "./sheet.server";
import { storedFile } from "./stored-file.server";

const NO_OLD_NUMBERS =
  "There is no “Old number” column, so an account that was imported before cannot be recognised.";
const SAMPLE_ROWS = 5;
const MOST_PROBLEMS = 250_000;
const PROBLEMS_A_BATCH = 1000;

export interface Checked {
  findings: Findings;
  /** Set when nothing stands in the way of booking. */
  readable: { sheet: Sheet; conventions: Answers } | null;
}

/** Reads the whole file, books nothing, and stores what it found. */
export async function checkImport(
  context: JobContext,
  importId: string,
  onProgress: (share: number) => Promise<void>,
): Promise<Checked> {
  const { db, bank } = context;
  const stored = await db
    .selectFrom("imports")
    .select("answers")
    .where("id", "=", importId)
    .executeTakeFirstOrThrow();
  const problems: RowProblem[] = [];
  const findings: Findings = { ...NOTHING, questions: [], warnings: [], sample: [] };
  const report = (problem: RowProblem): void => {
    if (findings.problems++ < MOST_PROBLEMS) problems.push(problem);
  };

  let readable: Checked["readable"] = null;
  try {
    const sheet = await readSheet(await storedFile(db, "imports", importId), IMPORT_LAYOUT);
    const { conventions, questions } = await conventionsOf(sheet, Object(stored.answers));
    Object.assign(findings, {
      format: sheet.format,
      questions,
      warnings: [
        ...sheet.warnings,
        ...(sheet.positions.has("oldNumber") ? [] : [NO_OLD_NUMBERS]),
        ...warningsOfNumbers(sheet),
      ],
    });
    if (questions.length === 0)
      await tally(db, new Plan(context, sheet, conventions, report), findings, onProgress);
    if (questions.length === 0 && findings.problems === 0) readable = { sheet, conventions };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    report({ row: null, column: null, message: error.message });
  }

  await db.deleteFrom("importProblems").where("importId", "=", importId).execute();
  problems.sort((one, other) => (one.row ?? 0) - (other.row ?? 0));
  for (let first = 0; first < problems.length; first += PROBLEMS_A_BATCH) {
    const batch = problems
      .slice(first, first + PROBLEMS_A_BATCH)
      .map(({ row, column, message }, index) => ({
        bankId: bank.id,
        importId,
        position: first + index + 1,
        rowNumber: row,
        columnName: column,
        message,
      }));
    await insertSet(db, "importProblems", batch);
  }
  return { findings, readable };
}

export async function saveFindings(
  db: Database,
  importId: string,
  { findings, readable }: Checked,
): Promise<void> {
  const status = readable ? "ready" : findings.problems > 0 ? "faulty" : "asking";
  await db
    .updateTable("imports")
    .set({ status, findings: JSON.stringify(findings), progress: 0 })
    .where("id", "=", importId)
    .execute();
}

const NOTHING = {
  format: "",
  problems: 0,
  accounts: 0,
  newCustomers: 0,
  knownCustomers: 0,
  loans: 0,
  invitations: 0,
  depositsMinor: "0",
  loansMinor: "0",
  largestMinor: "0",
};

async function tally(
  db: Database,
  plan: Plan,
  findings: Findings,
  onProgress: (share: number) => Promise<void>,
): Promise<void> {
  const sums = { investment: 0n, loan: 0n };
  let largest = 0n;
  const [known, invited] = [new Set<string>(), new Set<string>()];
  const staffRelatedTo = await relatedStaffFinder(db);
  const related = new Set<string>();

  for await (const { rows, share } of plan.batches()) {
    for (const { row, holder, customer, type, amountMinor, openedOn, nomineeEmail } of rows) {
      findings.accounts++;
      findings.loans += Number(type.kind === "loan");
      findings.newCustomers += Number(holder.firstRow === row);
      findings.invitations += Number(nomineeEmail !== undefined);
      if (holder.firstRow === null) known.add(holder.id);
      if (customer.email && !holder.loginId) invited.add(holder.id);
      for (const id of staffRelatedTo(holder.id, customer.email)) related.add(id);
      sums[type.kind] += amountMinor;
      if (amountMinor > largest) largest = amountMinor;
      if (findings.sample.length < SAMPLE_ROWS) {
        const balanceMinor = String(type.kind === "loan" ? -amountMinor : amountMinor);
        findings.sample.push({
          row,
          name: customer.name,
          identityNumber: customer.identityNumber,
          typeName: type.name,
          openedOn,
          balanceMinor,
        });
      }
    }
    await onProgress(share);
  }
  findings.invitations += invited.size;
  Object.assign(findings, {
    knownCustomers: known.size,
    depositsMinor: String(sums.investment),
    loansMinor: String(sums.loan),
    largestMinor: String(largest),
    relatedStaff: [...related],
  });
}

function warningsOfNumbers({ rows, positions }: Sheet): string[] {
  return (["identityNumber", "oldNumber"] as const).flatMap((column) => {
    const first = rows.find(({ cells }) => typeof cells[positions.get(column) ?? -1] === "object");
    return first
      ? `From row ${first.number}, “${headingFor(column)}” holds numbers and not text. A spreadsheet drops their leading zeros, so check that none is missing.`
      : [];
  });
}
