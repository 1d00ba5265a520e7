// Installs and builds whatever is missing or stale. It must run with nothing installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const SOURCES = [
  "app",
  "db",
  "emails",
  "public",
  "package.json",
  "package-lock.json",
  "remix.config.js",
  "vite.config.ts",
];

function filesIn(path) {
  if (!statSync(join(root, path)).isDirectory()) return [path];
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}

/** Runs a command unless `stamp` says that it last ran on the very same inputs. */
function refresh(stamp, inputs, command, notice) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesIn))
    hash.update(file).update(readFileSync(join(root, file)));
  const wanted = hash.digest("hex");
  const stampPath = join(root, stamp);
  if (existsSync(stampPath) && readFileSync(stampPath, "utf8") === wanted) return;

  console.log(notice);
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stampPath, wanted);
}

// No dependency needs its install script, so none is run. Unlike `npm ci`, this keeps to the lock
// file without first deleting what is there.
refresh(
  "node_modules/.installed",
  ["package-lock.json"],
  "npm install --no-save --include=dev --ignore-scripts --no-audit --no-fund",
  "Installing packages. The first time, this takes about a minute.",
);
if (!process.argv.includes("--no-build")) {
  refresh(
    "build/.built",
    SOURCES,
    "npm run --ignore-scripts --silent build",
    "Building the portal. This takes about half a minute.",
  );
}
