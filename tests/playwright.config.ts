import { defineConfig } from "@playwright/test";
import { findOrInstallChromium, LEAN_FLAG, QUIET_FLAGS } from "./e2e/support/chromium";

// Workers read this file too, and inherit the choice.
process.env.CHROMIUM_PATH ||= findOrInstallChromium();

export default defineConfig({
  testDir: "e2e",
  outputDir: "../test-results",
  projects: [
    { name: "journeys", testIgnore: "accessible-*" },
    { name: "accessibility", testMatch: "accessible-*" },
  ],
  fullyParallel: true,
  workers: 2,
  reporter: "list",
  timeout: 180_000,
  expect: { timeout: 15_000 },
  use: {
    actionTimeout: 15_000,
    launchOptions: { executablePath: process.env.CHROMIUM_PATH, args: [...QUIET_FLAGS, LEAN_FLAG] },
    screenshot: "only-on-failure",
  },
});
