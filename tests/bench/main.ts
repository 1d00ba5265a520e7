import { cpus } from "node:os";
import { benchImport } from "./import";
import { benchMonthEnd } from "./month-end";

const BENCHMARKS = {
  "month-end": benchMonthEnd,
  "import-csv": (rows) => benchImport("csv", rows),
  "import-xlsx": (rows) => benchImport("xlsx", rows),
};

// npm run bench -- [month-end | import | import-csv | import-xlsx] [size]
const words = process.argv.slice(2);
const size = Number(words.find((word) => /^\d/.test(word)) ?? 100_000);
const wanted = words.find((word) => /^\D/.test(word)) ?? "";
const chosen = Object.keys(BENCHMARKS).filter((name) => name.startsWith(wanted));
if (chosen.length === 0) throw new Error(`Choose from: ${Object.keys(BENCHMARKS).join(", ")}.`);
if (!(size >= 1000 && size % 20 === 0))
  throw new Error("The size is a multiple of 20, and at least 1000.");

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
for (const name of chosen) {
  console.log(`\n${name}`);
  await BENCHMARKS[name](size);
}
