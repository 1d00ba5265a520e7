import { cpus } from "node:os";
import { benchAlone } from "./alone";
import { benchDueDate } from "./due-date";
import { benchImport } from "./import";
import { benchMonthEnd } from "./month-end";
import { benchNeighbours } from "./neighbours";
import { benchPages } from "./pages";
import { benchPayroll } from "./payroll";
import { benchPostings } from "./postings";
import { benchScale } from "./scale";
import { benchStalls } from "./stalls";
import { benchStatement } from "./statement";
import { benchUpgrade } from "./upgrade";
import { benchYears } from "./years";

const BENCHMARKS = {
  postings: benchPostings,
  alone: benchAlone,
  payroll: (rows = 50_000) => benchPayroll(rows),
  statement: (entries = 50_000) => benchStatement(entries),
  pages: benchPages,
  neighbours: (accounts = 100_000) => benchNeighbours(accounts),
  stalls: benchStalls,
  scale: (accounts = 1_000_000) => benchScale(accounts),
  years: benchYears,
  upgrade: (accounts = 1_000_000) => benchUpgrade(accounts),
  "month-end": (accounts = 100_000) => benchMonthEnd(accounts),
  "due-date": (loans = 100_000) => benchDueDate(loans),
  "import-csv": (rows = 100_000) => benchImport("csv", rows),
  "import-xlsx": (rows = 100_000) => benchImport("xlsx", rows),
};

// npm run bench -- [name, or the start of one] [size]
const words = process.argv.slice(2);
const [size] = words.filter((word) => /^\d/.test(word)).map(Number);
const wanted = words.find((word) => /^\D/.test(word)) ?? "";
const chosen = Object.keys(BENCHMARKS).filter((name) => name.startsWith(wanted));
if (chosen.length === 0) throw new Error(`Choose from: ${Object.keys(BENCHMARKS).join(", ")}.`);
if (size !== undefined && !(size >= 4000 && size % 200 === 0))
  throw new Error("The size is a multiple of 200, and at least 4000.");

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
for (const name of chosen) {
  console.log(`\n${name}`);
  await BENCHMARKS[name](size);
}
