import { describe, expect, test } from "vitest";
import { useBank, usePortal } from "../support/use-portal";
import { unique } from "../support/visitor";

const portal = usePortal();
const bank = useBank(portal);
const newBranch = () => ({ name: unique(), code: unique(), address: "3 Quay" });

describe.each(["/branches/new", "/branches/new?_data=routes/branches.new"])(
  "a post to %s",
  (path) => {
    test.each([
      { Origin: "https://other.example" },
      { Origin: "http://localhost:1" },
      { Origin: "null" },
      { Origin: "https://other.example", "X-Forwarded-Host": "other.example" },
      { "Sec-Fetch-Site": "cross-site" },
    ])("is refused with %o", async (headers) => {
      const branch = newBranch();
      expect((await bank.owner.post(path, branch, headers)).status).toBe(403);
      expect((await bank.owner.get("/branches")).text).not.toContain(branch.name);
    });

    test.each(["localhost", "127.0.0.1"])("is taken from the portal as %s", async (host) => {
      const branch = newBranch();
      await bank.owner.post(path, branch, { Origin: portal.url.replace("localhost", host) });
      expect((await bank.owner.get("/branches")).text).toContain(branch.name);
    });
  },
);
