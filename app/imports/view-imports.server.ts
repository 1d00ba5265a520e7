import { sql } from "kysely";
import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { asText, csvDownload } from "~/files/csv.server";
import type { FileWriter } from "~/files/download";
import { listQuery } from "~/values/list-query.server";
import { money } from "~/values/money";
import type { Database } from "~db/connection";
import { pageOf } from "~db/paging";
import { COLUMNS } from "./columns";
import type { Findings, StoredProblem } from "./findings";
import { totalMinorOf } from "./findings";

const IMPORTS = { permission: "import.manage", reads: true } as const;
const PROBLEMS_SHOWN = 100;
const PROBLEMS_A_BATCH = 1000;

export const listImports = operation({
  ...IMPORTS,
  name: "import.list",
  input: z.object({ after: listQuery.after, before: listQuery.before }),
  async run({ db, input, bank }) {
    const query = db.selectFrom("imports").select(["id", "fileName", "status", "uploadedAt"]);
    const imports = await pageOf(
      query,
      sql.ref("id"),
      { by: sql.ref("uploadedAt"), type: "timestamptz", descending: true },
      input,
    );
    return { imports, bank: { locale: bank.locale, timeZone: bank.timeZone } };
  },
});

function problemsOf(
  db: Database,
  importId: string,
  after: number,
  limit: number,
): Promise<StoredProblem[]> {
  return db
    .selectFrom("importProblems")
    .select(["position", "rowNumber", "columnName", "message"])
    .where("importId", "=", importId)
    .where("position", ">", after)
    .orderBy("position")
    .limit(limit)
    .execute();
}

export const viewImport = operation({
  ...IMPORTS,
  name: "import.view",
  input: z.object({ importId: ref("import") }),
  async run({ db, input: { importId }, bank }) {
    const { findings: stored, ...found } = await db
      .selectFrom("imports")
      .select(["id", "fileName", "status", "progress", "findings"])
      .where("id", "=", importId)
      .executeTakeFirstOrThrow();
    const findings = stored as Findings | null;
    const { unsent } = await db
      .selectFrom("heldInvitations")
      .select(sql<number>`count(distinct email)::int`.as("unsent"))
      .where("importId", "=", importId)
      .executeTakeFirstOrThrow();
    return {
      ...found,
      unsent,
      problems: await problemsOf(db, importId, 0, PROBLEMS_SHOWN),
      findings: findings && {
        ...findings,
        deposits: money(BigInt(findings.depositsMinor), bank),
        lent: money(BigInt(findings.loansMinor), bank),
        needsApproval:
          bank.approvalAboveMinor !== null &&
          totalMinorOf(findings) > BigInt(bank.approvalAboveMinor),
        sample: findings.sample.map(({ balanceMinor, ...row }) => ({
          ...row,
          id: String(row.row),
          balance: money(BigInt(balanceMinor), bank),
        })),
      },
    };
  },
});

interface Batch {
  problems: StoredProblem[];
  next: Record<string, string> | null;
}

export const exportProblems = operation({
  ...IMPORTS,
  name: "import.export-problems",
  input: z.object({
    importId: ref("import"),
    afterProblem: z
      .string()
      .regex(/^\d{1,9}$/)
      .default("0"),
  }),
  async run({ db, input }): Promise<Batch> {
    const problems = await problemsOf(
      db,
      input.importId,
      Number(input.afterProblem),
      PROBLEMS_A_BATCH,
    );
    const last = problems[PROBLEMS_A_BATCH - 1];
    return { problems, next: last ? { afterProblem: String(last.position) } : null };
  },
});

export const problemsCsvCalled =
  (fileName: string): FileWriter<Batch> =>
  (_first, batches) =>
    csvDownload(fileName, ["Row", "Column", "Problem"], batches, ({ problems }) =>
      problems.map(({ rowNumber, columnName, message }) => [
        String(rowNumber ?? ""),
        columnName ?? "",
        asText(message),
      ]),
    );

/** The header alone. An example row could be left in, and booked. */
export const templateCsv: FileWriter<object> = () =>
  csvDownload(
    "accounts-import.csv",
    Object.values(COLUMNS).map(([heading]) => heading),
    [],
    () => [],
  );
