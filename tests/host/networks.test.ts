import { beforeAll, describe, expect, test } from "vitest";
import { usePortal } from "../support/use-portal";

/** Lists one network and turns the bank's list on. */
async function allowOnly(owner, range) {
  await owner.submit("/bank/networks", { name: "Office", range });
  return owner.post("/bank/networks", { enforce: "on" });
}

describe("behind a trusted proxy", () => {
  const portal = usePortal({ TRUSTED_PROXIES: "127.0.0.1" });
  let owner;
  beforeAll(async () => {
    owner = await portal.visitor().signUp("Walled Bank");
    owner.network = "203.0.113.7";
    await allowOnly(owner, "203.0.113.0/24");
  });

  const statusFrom = async (visitor, address, path = "/accounts") =>
    (await visitor.get(path, { "X-Forwarded-For": address })).status;

  test.for([
    ["a listed address", "203.0.113.9", 200],
    ["the same in IPv6 dress", "::ffff:203.0.113.9", 200],
    ["an unlisted address", "198.51.100.1", 403],
    ["the same in IPv6 dress", "::ffff:198.51.100.1", 403],
    ["a listed address that the client put before the proxy's", "203.0.113.9, 198.51.100.1", 403],
    ["no address at all", "office", 403],
  ])("%s (%s) is answered %i", async ([, forwarded, status]) => {
    expect(await statusFrom(owner, forwarded)).toBe(status);
  });

  test("data, downloads and the other window are shut like pages", async () => {
    const paths = ["/audit?_data=routes/audit", "/audit.csv", "/view-as/settings"];

    for (const path of paths) expect(await statusFrom(owner, "198.51.100.1", path), path).toBe(403);
  });

  test("allow-list-off lets a bank back in, and tells its owner", async () => {
    const moved = await portal.visitor().signUp("Moved Bank");
    await allowOnly(moved, moved.network);
    expect(await statusFrom(moved, "198.51.100.1")).toBe(403);

    const { code } = await portal.run(["allow-list-off", "moved bank"]);

    expect(code).toBe(0);
    expect(await statusFrom(moved, "198.51.100.1")).toBe(200);
    expect(await statusFrom(owner, "198.51.100.1")).toBe(403);
    expect((await moved.get("/audit.csv")).text).toContain("host.recover-networks");
    await portal.mail.next(moved.email, /turned off/);
  });

  test("allow-list-off lets one login back in", async () => {
    const moved = await portal.visitor().signUp();
    await moved.submit("/settings/networks", { name: "Home", range: moved.network });
    await moved.submit("/settings/networks", { enforce: "on" });
    expect(await statusFrom(moved, "198.51.100.1")).toBe(403);

    await portal.run(["allow-list-off", moved.email]);

    expect(await statusFrom(moved, "198.51.100.1")).toBe(200);
  });

  test("allow-list-off fails on a name that it does not know", async () => {
    const { code, output } = await portal.run(["allow-list-off", "No Such Bank"]);

    expect(code).toBe(1);
    expect(output).toContain("no bank called No Such Bank");
  });
});

describe("with no trusted proxy", () => {
  const portal = usePortal({ TRUSTED_PROXIES: undefined });

  test("a forged X-Forwarded-For does not put a caller inside a list", async () => {
    const owner = await portal.visitor().signUp();

    const { status, text } = await allowOnly(owner, owner.network);

    expect(status).toBe(400);
    expect(text).toContain("would not hold your address, 127.0.0.1");
  });

  test("nor outside one, nor into the trail", async () => {
    const owner = await portal.visitor().signUp();

    expect((await allowOnly(owner, "127.0.0.1")).status).toBe(302);

    const { text } = await owner.get("/audit.csv");
    expect(text).toContain("bank.set-networks");
    expect(text).not.toContain(owner.network);
  });
});
