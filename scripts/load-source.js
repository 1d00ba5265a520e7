import { createServer } from "vite";

/** A Vite server that runs the TypeScript sources in this process, without a build. */
export function sourceLoader(options = {}) {
  return createServer({ appType: "custom", server: { middlewareMode: true }, ...options });
}
