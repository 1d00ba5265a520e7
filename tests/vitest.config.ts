import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { alias } from "../vite.config";

export default defineConfig({
  root: fileURLToPath(new URL("..", import.meta.url)),
  resolve: {
    alias: {
      ...alias,
      "@node-rs/argon2": fileURLToPath(new URL("support/argon2.ts", import.meta.url)),
    },
  },
  esbuild: { jsx: "automatic" },
  test: {
    include: ["tests/**/*.test.ts"],
    // These need Debian's packages, and have commands of their own.
    exclude: ["tests/{nodes,ofx}/**"],
    globalSetup: "tests/support/postgres.ts",
    // A zone far from most banks', so that nothing passes by leaning on the server's own.
    env: { TZ: "America/Los_Angeles" },
    // Each file has a database of its own, so files can share their modules, which are slow to load.
    isolate: false,
    // More than the cores, since tests spend much of their time waiting for PostgreSQL and SMTP.
    maxWorkers: 3,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
