import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { resolveConfig } from "@remix-run/dev/dist/config.js";
import remixConfig from "../../remix.config.js";

/** The routes that Remix itself would serve, each with its module. */
export async function servedRoutes() {
  const rootDirectory = fileURLToPath(new URL("../..", import.meta.url));
  const { routes, appDirectory } = await resolveConfig(remixConfig, { rootDirectory });
  const served = [];
  for (const route of Object.values(routes))
    served.push({
      ...route,
      module: await import(/* @vite-ignore */ join(appDirectory, route.file)),
    });
  return served;
}
