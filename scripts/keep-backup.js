// Writes this version's backup of a small demo to tests/backups, with its figures beside it.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sourceLoader } from "./load-source.js";

const NOW = "2026-06-15T16:00:00Z";
const ACCOUNTS = 12;

const vite = await sourceLoader({
  configFile: "tests/vitest.config.ts",
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
const { playHistory } = await vite.ssrLoadModule("/app/host/demo/history.ts");
const { createLog } = await vite.ssrLoadModule("/app/host/log.ts");
const { openRuntime } = await vite.ssrLoadModule("/app/host/open-runtime.ts");
const { readSettings } = await vite.ssrLoadModule("/app/host/settings.ts");
const { backUp } = await vite.ssrLoadModule("/db/backup/back-up.ts");
const { migrate } = await vite.ssrLoadModule("/db/migrate.ts");
const { figuresOf, KEPT_FOLDER, KEPT_SECRET_KEY } = await vite.ssrLoadModule(
  "/tests/support/kept-backups.ts",
);

const stem = join(KEPT_FOLDER, JSON.parse(readFileSync("package.json", "utf8")).version);
const folder = mkdtempSync(join(tmpdir(), "counterfoil-kept-"));
const settings = readSettings({ DATA_DIR: folder, SECRET_KEY: KEPT_SECRET_KEY });
const { runtime, embedded, close } = await openRuntime(settings, createLog("warn"));
try {
  await migrate(runtime.db);
  await playHistory({ ...runtime, clock: () => new Date(NOW) }, ACCOUNTS);
  rmSync(`${stem}.backup.gz`, { force: true });
  await backUp(embedded.url, `${stem}.backup.gz`, runtime.vault.blind);
  const figures = await figuresOf(runtime, NOW);
  writeFileSync(`${stem}.json`, `${JSON.stringify({ now: NOW, figures }, null, 2)}\n`);
  console.log(`Wrote ${stem}.backup.gz and ${stem}.json.`);
} finally {
  await close();
  await vite.close();
  rmSync(folder, { recursive: true });
}
