import { defineConfig } from "vite";
import { alias } from "../../vite.config";

// Bundled like the product, so that no test runner's own work is measured with it.
export default defineConfig({
  resolve: { alias },
  esbuild: { jsx: "automatic" },
  publicDir: false,
  logLevel: "warn",
  build: {
    ssr: "tests/bench/main.ts",
    // As deep as tests/support, whose paths to the built program must still lead there.
    outDir: "node_modules/.bench",
    target: "node20",
  },
});
