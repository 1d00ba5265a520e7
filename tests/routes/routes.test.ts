import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { resolveConfig } from "@remix-run/dev/dist/config.js";
import { expect, test } from "vitest";
import { signOut } from "~/identity/sign-out.server";
import { viewPublicPage } from "~/identity/view-public-page.server";
import { form } from "~/web/form.server";
import { operationsBehind } from "~/web/handlers.server";
import { page } from "~/web/page.server";
import remixConfig from "../../remix.config.js";

/** The modules of the routes that Remix itself would serve, by their ids. */
async function routeModules() {
  const rootDirectory = fileURLToPath(new URL("../..", import.meta.url));
  const { routes, appDirectory } = await resolveConfig(remixConfig, { rootDirectory });
  const modules = {};
  for (const { id, file } of Object.values(routes)) {
    modules[id] = await import(join(appDirectory, file));
  }
  return modules;
}

function bypassesIn(modules) {
  return Object.entries(modules).flatMap(([id, module]) =>
    ["loader", "action"]
      .filter((name) => module[name] && operationsBehind(module[name]).length === 0)
      .map((name) => `${id} ${name}`),
  );
}

test("every loader and action goes through the pipeline", async () => {
  const modules = await routeModules();

  expect(Object.keys(modules)).toEqual(expect.arrayContaining(["root", "routes/login"]));
  expect(bypassesIn(modules)).toEqual([]);
});

test("a handler that is written by hand, or wrapped around a sound one, is found out", () => {
  const loader = page(viewPublicPage);
  const modules = {
    sound: { loader, action: form(signOut, {}) },
    bare: { loader: async () => ({}) },
    mixed: { loader, action: async () => ({}) },
    wrapped: { loader: (args) => loader(args) },
  };

  expect(bypassesIn(modules)).toEqual(["bare loader", "mixed action", "wrapped loader"]);
});

test("an operation that writes cannot be used as a page", () => {
  expect(() => page(signOut)).toThrow("login.sign-out changes state");
});
