import type { ServerBuild } from "@remix-run/node";

/**
 * For each first word of an address, the build with only the routes that could serve it. Remix ranks
 * and compiles all that it has, several times for each request. Browsers still get the whole manifest.
 */
export function sectionsOf(build: ServerBuild): Map<string, ServerBuild> {
  const wordOf = (id: string | undefined): string => {
    const route = id ? build.routes[id] : undefined;
    return route ? wordOf(route.parentId) || (route.path?.split("/")[0] ?? "") : "";
  };
  const isFixed = (word: string): boolean => /^[\w.-]+$/.test(word);
  const words = new Set(Object.keys(build.routes).map(wordOf).filter(isFixed));

  return new Map(
    [...words].map((word) => {
      const only = <Route>(routes: Record<string, Route>): Record<string, Route> =>
        Object.fromEntries(
          Object.entries(routes).filter(([id]) => wordOf(id) === word || !isFixed(wordOf(id))),
        );
      const assets = { ...build.assets, routes: only(build.assets.routes) };
      return [word, { ...build, assets, routes: only(build.routes) }];
    }),
  );
}
