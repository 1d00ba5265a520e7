import { defineConfig } from "vite";
import { alias } from "../../vite.config";

// Bundled like the product, so that no test runner's own work is measured with it.
export default defineConfig({
  resolve: { alias },
  esbuild: { jsx: "automatic" },
  publicDir: false,
  logLevel: "warn",
  build: {
    ssr: true,
    rollupOptions: { input: ["tests/bench/main.ts", "tests/bench/import-step.ts"] },
    outDir: "node_modules/.cache/bench",
    target: "node20",
  },
});
