import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { alias } from "../vite.config";

export default defineConfig({
  root: fileURLToPath(new URL("..", import.meta.url)),
  resolve: { alias },
  esbuild: { jsx: "automatic" },
  test: {
    include: ["tests/{unit,integration,host}/**/*.test.ts"],
    globalSetup: "tests/support/postgres.ts",
    // A zone far from most banks', so that nothing passes by leaning on the server's own.
    env: { TZ: "America/Los_Angeles" },
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
