import { expect, test } from "vitest";
import { signOut } from "~/identity/sign-out.server";
import { viewPublicPage } from "~/identity/view-public-page.server";
import { form } from "~/web/form.server";
import { operationsBehind } from "~/web/handlers.server";
import { page } from "~/web/page.server";
import { servedRoutes } from "../support/routes";

function bypassesIn(modules) {
  return Object.entries(modules).flatMap(([id, module]) =>
    ["loader", "action"]
      .filter((name) => module[name] && operationsBehind(module[name]).size === 0)
      .map((name) => `${id} ${name}`),
  );
}

test("every loader and action goes through the pipeline", async () => {
  const modules = Object.fromEntries((await servedRoutes()).map(({ id, module }) => [id, module]));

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
