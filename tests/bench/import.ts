import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { report } from "./report";

/** In a process of its own, so that making a file adds nothing to the memory of importing it. */
function step(...words) {
  const script = join(dirname(process.argv[1]), "import-step.js");
  return execFileSync(process.execPath, [script, ...words], {
    stdio: ["ignore", "pipe", "inherit"],
  });
}

function measureImport(format, rows) {
  const folder = mkdtempSync(join(tmpdir(), "counterfoil-bench-"));
  const path = join(folder, `accounts.${format}`);
  try {
    step("write", path, rows);
    return { rows, ...JSON.parse(step("measure", path, rows)) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function benchImport(format, size) {
  const [small, large] = [measureImport(format, size / 10), measureImport(format, size)];
  console.table(
    [small, large].map((run) => ({
      rows: run.rows,
      "to preview (s)": Number(run.previewSeconds.toFixed(1)),
      "to booked (s)": Number(run.seconds.toFixed(1)),
      "peak resident (MiB)": Math.round(run.residentMiB),
      "longest stall (ms)": Math.round(run.stallMs),
    })),
  );

  const growth = large.seconds / small.seconds;
  const peak = Math.round(large.residentMiB);
  report("Time for ten times the rows", `${growth.toFixed(1)} x`, "at most 12", growth <= 12);
  report("Peak resident memory", `${peak} MiB`, "under 512", peak < 512);
}
