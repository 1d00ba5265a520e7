import { fileURLToPath } from "node:url";
import { vitePlugin as remix } from "@remix-run/dev";
import tailwind from "@tailwindcss/vite";
import { defineConfig, type Plugin } from "vite";
import remixConfig from "./remix.config.js";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export const alias = { "~": here("app"), "~db": here("db"), "~emails": here("emails") };

/** Bundles the command line with the routes, so that both share one copy of every module. */
const commandLineEntry: Plugin = {
  name: "command-line-entry",
  enforce: "post",
  config: (_config, { isSsrBuild }) =>
    isSsrBuild ? { build: { target: "node20", rollupOptions: { input: "app/host/cli.ts" } } } : {},
};

const HARMLESS_LOGS = ["EMPTY_BUNDLE", "INVALID_ANNOTATION"];

export default defineConfig({
  plugins: [tailwind(), remix(remixConfig), commandLineEntry],
  resolve: { alias },
  // Inlined assets would need `data:` in the Content-Security-Policy.
  build: {
    assetsInlineLimit: 0,
    rollupOptions: {
      // A route that only sends a file has no code for the browser, and that is as it should be.
      onLog: (level, log, print) =>
        void (HARMLESS_LOGS.includes(log.code ?? "") || print(level, log)),
    },
  },
  // Left to discover packages, the dev server tries to bundle the server's native ones for browsers.
  optimizeDeps: { noDiscovery: true, include: ["lucide-react", "cmdk"] },
  // These are hundreds of small files each, which would otherwise be loaded at every start.
  ssr: { noExternal: ["lucide-react", "kysely", "zod"] },
});
