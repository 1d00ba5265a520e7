import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { flatRoutes } from "@remix-run/dev/dist/config/flat-routes.js";

const APP = fileURLToPath(new URL("app", import.meta.url));

/** A route's file is named for its address. Its folder names its room, and is no part of either. */
function routesOfEveryRoom() {
  const routes = {};
  for (const room of readdirSync(`${APP}/routes`, { withFileTypes: true })) {
    if (!room.isDirectory()) continue;
    const folder = `routes/${room.name}`;
    // A page that is open in a browser asks for its data by this id, also after an upgrade.
    const idOf = (id) => id.replace(folder, "routes");
    for (const route of Object.values(flatRoutes(APP, [], folder))) {
      const id = idOf(route.id);
      if (routes[id]) throw new Error(`${route.file} has the address of ${routes[id].file}.`);
      routes[id] = { ...route, id, parentId: idOf(route.parentId) };
    }
  }
  return routes;
}

/** @type {import("@remix-run/dev").VitePluginConfig} */
export default {
  serverModuleFormat: "esm",
  routes: routesOfEveryRoom,
  future: {
    v3_fetcherPersist: true,
    v3_relativeSplatPath: true,
    v3_throwAbortReason: true,
    v3_lazyRouteDiscovery: false,
    // Remix 2 will get no fix for CVE-2026-34077, which needs single fetch.
    v3_singleFetch: false,
  },
};
