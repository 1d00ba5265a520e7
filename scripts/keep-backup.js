// Writes to tests/backups what later releases must keep of this one: a small demo's backup, data
// folder and figures, and the list of this version's promises.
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
const { figuresOf, KEPT_FOLDER, KEPT_SECRET_KEY, packFolder } = await vite.ssrLoadModule(
  "/tests/support/kept-backups.ts",
);
const { promises } = await vite.ssrLoadModule("/tests/support/promises.ts");

const stem = join(KEPT_FOLDER, JSON.parse(readFileSync("package.json", "utf8")).version);
const folder = mkdtempSync(join(tmpdir(), "counterfoil-kept-"));
writeFileSync(join(folder, "secret.key"), KEPT_SECRET_KEY, { mode: 0o600 });
const settings = readSettings({ DATA_DIR: folder });
const { runtime, embedded, close } = await openRuntime(settings, createLog("warn"));
try {
  await migrate(runtime.db);
  await playHistory({ ...runtime, clock: () => new Date(NOW) }, ACCOUNTS);
  rmSync(`${stem}.backup.gz`, { force: true });
  await backUp(embedded.url, `${stem}.backup.gz`, runtime.vault.blind);
  const figures = await figuresOf(runtime, NOW);
  writeFileSync(`${stem}.json`, `${JSON.stringify({ now: NOW, figures }, null, 2)}\n`);
  writeFileSync(`${stem}.promises.txt`, `${(await promises()).join("\n")}\n`);
} finally {
  await close();
  await vite.close();
}
packFolder(folder, `${stem}.data.tar.br`);
rmSync(folder, { recursive: true });
console.log(`Wrote ${stem}.*`);
