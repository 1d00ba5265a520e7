import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];

/** Without these, Chromium calls its maker's servers at every start. */
export const QUIET_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

const IDLE_FEATURES = [
  // Each new window would draw its address bar's pop-ups, for over a second, in processes of their own.
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "WebUIOmniboxFullPopup",
  "InitialWebUI",
  "WebUIReloadButton",
  "PreloadTopChromeWebUI",
  "SpareRendererForSitePerProcess",
  // Chromium reads only the last such flag, so what Playwright turns off is named again.
  "AimEnabled",
  "AvoidCorsURLLoaderRestartOnRedirect",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsFirstBalancedModeAutoEnable",
  "HttpsUpgrades",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
  "ThirdPartyStoragePartitioning",
];

export const LEAN_FLAG = `--disable-features=${IDLE_FEATURES.join()}`;

export function findOrInstallChromium() {
  const path = onPath() ?? fromApt() ?? fromPlaywright();
  if (!path) throw new Error("No Chromium could be found or installed. Set CHROMIUM_PATH to one.");
  return path;
}

function onPath() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

function fromApt() {
  // Ubuntu has apt too, but its package only points at a snap.
  const release = existsSync("/etc/os-release") ? readFileSync("/etc/os-release", "utf8") : "";
  if (process.getuid?.() !== 0 || !/^ID=debian$/m.test(release)) return undefined;
  shell("apt-get update -qq");
  shell("DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends chromium");
  return onPath();
}

function fromPlaywright() {
  const path = chromium.executablePath();
  if (!existsSync(path)) shell("npx --no-install playwright install --no-shell chromium");
  return existsSync(path) ? path : undefined;
}

function shell(command) {
  console.log(`The browser tests need Chromium: ${command}`);
  spawnSync(command, { shell: true, stdio: "inherit" });
}
