import { setTimeout as pause } from "node:timers/promises";
import { stringify } from "csv-stringify/sync";
import writeExcelFile from "write-excel-file/node";
import { median, percentile, report, rounded } from "./report";
import { peakResidentMiB, timePage, withServedBank } from "./served";

export const LOAN_TYPE = { name: "Old Loan", kind: "loan", interestRate: "9.5", termMonths: 24 };
const HEADER =
  "Name,Email,Identity number,Branch code,Account type,Balance,Opened on,Old number,Months left,Next due date";
const BETWEEN_PAGES_MS = 200;
const DAY_MS = 86_400_000;
const NEXT_DUE = new Date((Math.floor(Date.now() / DAY_MS) + 14) * DAY_MS);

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
    isLoan ? NEXT_DUE : null,
  ];
}

export async function fileOf(format, rows) {
  const table = [HEADER.split(","), ...Array.from({ length: rows }, (_, serial) => rowOf(serial))];
  const cast = { date: (date) => date.toISOString().slice(0, 10) };
  const content =
    format === "csv"
      ? stringify(table, { cast })
      : await writeExcelFile(table, { dateFormat: "yyyy-mm-dd" }).toBuffer();
  return new File([content], `accounts.${format}`);
}

function measureImport(format, rows) {
  return withServedBank(async ({ portal, db, bank }) => {
    const { owner } = bank;
    await owner.submit("/branches/new", { name: "North", code: "NORTH", address: "3 Hill" });
    await owner.submit("/account-types/new", LOAN_TYPE);
    const [teller, account] = [await bank.hire(), await bank.open()];
    const file = await fileOf(format, rows);

    const browse = (turn) => timePage(teller, turn % 2 ? account : "/accounts");
    const idleMs = [];
    while (idleMs.length < 40) idleMs.push(await browse(idleMs.length));

    const pagesMs = [];
    const browseUntil = async (wanted) => {
      for (;;) {
        const { status } = await db.selectFrom("imports").select("status").executeTakeFirst();
        if (status === wanted) return (performance.now() - started) / 1000;
        if (!["checking", "booking"].includes(status)) throw new Error(`The import is ${status}`);
        pagesMs.push(await browse(pagesMs.length));
        await pause(BETWEEN_PAGES_MS);
      }
    };
    const started = performance.now();
    const path = (await owner.upload("/imports/new", file)).headers.get("Location");
    const previewSeconds = await browseUntil("ready");
    await owner.submit(path);
    const seconds = await browseUntil("booked");

    const { count } = await db
      .selectFrom("entries")
      .select(db.fn.countAll().as("count"))
      .executeTakeFirst();
    if (Number(count) !== rows + 1) throw new Error(`${count} entries for ${rows} rows`);
    return { rows, previewSeconds, seconds, idleMs, pagesMs, residentMiB: peakResidentMiB(portal) };
  });
}

export async function benchImport(format, size) {
  const [small, large] = [
    await measureImport(format, size / 10),
    await measureImport(format, size),
  ];
  console.table(
    [small, large].map((run) => ({
      rows: run.rows,
      "to preview (s)": rounded(run.previewSeconds),
      "to booked (s)": rounded(run.seconds),
      "peak resident (MiB)": Math.round(run.residentMiB),
      "pages before (ms)": Math.round(median(run.idleMs)),
      meanwhile: Math.round(median(run.pagesMs)),
      "95th percentile": Math.round(percentile(run.pagesMs, 0.95)),
      slowest: Math.round(Math.max(...run.pagesMs)),
    })),
  );

  const growth = large.seconds / small.seconds;
  const peak = Math.round(large.residentMiB);
  report("Time for ten times the rows", `${growth.toFixed(1)} x`, "at most 12", growth <= 12);
  report("Peak resident memory", `${peak} MiB`, "under 512", peak < 512);
}
