import { expect, test } from "vitest";
import { useBank, usePortal } from "../support/use-portal";

const portal = usePortal();
const bank = useBank(portal);

const visibleFields = (html) =>
  (html.match(/<(input|textarea|select)\b[^>]*>/g) ?? []).filter((tag) => !/\bhidden\b/.test(tag));
const nameOf = (tag) => /\bname="([^"]+)"/.exec(tag)[1];

test("passwords are typed into masked fields that a password manager can fill", async () => {
  const pages = [await portal.visitor().get("/login"), await bank.owner.get("/settings/password")];

  const fields = pages
    .flatMap(({ text }) => visibleFields(text))
    .filter((tag) => /password/i.test(nameOf(tag)))
    .map((tag) => [
      nameOf(tag),
      /type="(\w+)"/.exec(tag)[1],
      /autocomplete="([^"]+)"/i.exec(tag)[1],
    ]);

  expect(fields).toEqual([
    ["password", "password", "current-password"],
    ["currentPassword", "password", "current-password"],
    ["password", "password", "new-password"],
    ["confirmPassword", "password", "new-password"],
  ]);
});

test("a reset asks for the address alone, and for no hint or secret question", async () => {
  const { text } = await portal.visitor().get("/forgot-password");

  expect(visibleFields(text).map(nameOf)).toEqual(["email"]);
});

test.for(["/accounts", "/settings", "/no-such-page"])("%s offers to sign out", async (path) => {
  expect((await bank.owner.get(path)).text).toContain('action="/logout"');
});
