/** @type {import("@remix-run/dev").VitePluginConfig} */
export default {
  serverModuleFormat: "esm",
  future: {
    v3_fetcherPersist: true,
    v3_relativeSplatPath: true,
    v3_throwAbortReason: true,
    v3_lazyRouteDiscovery: false,
    // Remix 2 will get no fix for CVE-2026-34077, which needs single fetch.
    v3_singleFetch: false,
  },
};
