import fc from "fast-check";
import { expect, test } from "vitest";
import { createVault, digest, newToken } from "~/access/caller/vault.server";
import { forAll } from "../support/properties";

const vault = createVault("one secret key");
const otherVault = createVault("another secret key");

test("any sealed text opens again, on every node that has the key", () => {
  const otherNode = createVault("one secret key");

  forAll(fc.string({ unit: "grapheme" }), (text) => {
    expect(otherNode.open("label", vault.seal("label", text))).toBe(text);
  });
});

test("the same text never seals the same way twice", () => {
  expect(vault.seal("label", "secret")).not.toBe(vault.seal("label", "secret"));
});

test("a sealed text opens under no other label or key", () => {
  const sealed = vault.seal("label", "secret");

  expect([vault.open("other", sealed), otherVault.open("label", sealed)]).toEqual([null, null]);
});

test("a sealed text with any bit changed, or cut short, does not open", () => {
  const [format, body] = vault.seal("label", "secret").split(".");
  const bytes = Buffer.from(body, "base64url");
  const open = (altered) =>
    vault.open("label", `${format}.${Buffer.from(altered).toString("base64url")}`);

  forAll(fc.nat(bytes.length - 1), fc.nat(7), (place, bit) => {
    expect(open(bytes.with(place, bytes[place] ^ (1 << bit)))).toBeNull();
    expect(open(bytes.subarray(0, place))).toBeNull();
  });
});

test("a blind digest is steady, and cannot be computed without the key", () => {
  expect(vault.blind("ada")).toBe(vault.blind("ada"));
  expect([otherVault.blind("ada"), digest("ada"), vault.blind("bob")]).not.toContain(
    vault.blind("ada"),
  );
});

test("a token is 256 bits that fit in an address", () => {
  expect(newToken()).toMatch(/^[\w-]{43}$/);
  expect(newToken()).not.toBe(newToken());
});
