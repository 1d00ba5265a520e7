import { readFile, writeFile } from "node:fs/promises";
import { basename } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { stringify } from "csv-stringify/sync";
import { confirmImport, uploadImport } from "~/accounts/import/manage-imports.server";
import { createAccountType } from "~/banks/account-types/create-account-type.server";
import { runImports } from "~/host/import-worker";
import { createLog } from "~/host/log";
import { checkBooks } from "~/ledger/check-books.server";
import { withEmptyBank } from "./bench-bank";

const LOAN_TYPE = { name: "Old Loan", kind: "loan", interestRate: "9.5", termMonths: 24 };
const HEADER =
  "Name,Email,Identity number,Branch code,Account type,Balance,Opened on,Old number,Months left,Next due date";

/** Every row is a new customer with an email, and every twentieth a loan with a year to run. */
function rowOf(serial) {
  const isLoan = serial % 20 === 0;
  return [
    `Sample Holder ${serial}`,
    `holder.${serial}@people.example`,
    String(serial).padStart(10, "0"),
    serial % 3 ? "HQ" : "NORTH",
    isLoan ? LOAN_TYPE.name : "Everyday Savings",
    (100_000 + ((serial * 7919) % 900_000)) / 100,
    new Date(Date.UTC(2015, 0, 1 + (serial % 3650))),
    `OLD-${serial}`,
    isLoan ? 12 : null,
    isLoan ? new Date("2026-02-01") : null,
  ];
}

async function write(path, rows) {
  const table = [HEADER.split(","), ...Array.from({ length: rows }, (_, serial) => rowOf(serial))];
  const cast = { date: (date) => date.toISOString().slice(0, 10) };
  if (path.endsWith(".csv")) return writeFile(path, stringify(table, { cast }));
  const { default: writeExcelFile } = await import("write-excel-file/node");
  await writeExcelFile(table, { dateFormat: "yyyy-mm-dd" }).toFile(path);
}

function measure(path, rows) {
  return withEmptyBank(async ({ stage: { runtime }, bank: { owner } }) => {
    await owner.do(createAccountType, LOAN_TYPE);
    const file = new File([await readFile(path)], basename(path));
    const log = createLog("error");
    const delays = monitorEventLoopDelay({ resolution: 5 });
    delays.enable();
    const started = performance.now();
    const elapsed = () => (performance.now() - started) / 1000;

    const { importId } = await owner.do(uploadImport, { file });
    await runImports(runtime, log);
    const previewSeconds = elapsed();
    await owner.do(confirmImport, { importId }, importId);
    await runImports(runtime, log);

    const figures = {
      previewSeconds,
      seconds: elapsed(),
      stallMs: delays.max / 1e6,
      residentMiB: process.resourceUsage().maxRSS / 1024,
    };
    await assertAllBooked(runtime.db, rows);
    console.log(JSON.stringify(figures));
  });
}

async function assertAllBooked(db, expected) {
  const { count } = await db
    .selectFrom("entries")
    .select(db.fn.countAll().as("count"))
    .executeTakeFirstOrThrow();
  const { faults } = await checkBooks(db);
  if (Number(count) !== expected || faults.length > 0)
    throw new Error(`${count} opening entries of ${expected}. ${faults.join(" ")}`);
}

const [name, path, rows] = process.argv.slice(2);
await { write, measure }[name](path, Number(rows));
