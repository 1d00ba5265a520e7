import { expect, test } from "vitest";
import { floorFaults } from "../scripts/floor-faults.js";

test.for([
  ["app/ledger/post.server.ts", 'import { a } from "~/accounts/a";', "accounts lies above ledger"],
  ["app/ui/card.tsx", 'import type { A } from "~/identity/a";', "identity lies above ui"],
  ["app/values/day.ts", 'export { a } from "../ledger/a";', "ledger lies above values"],
  ["app/staff/a.ts", 'const a = await import("~/customers/a");', "customers lies above staff"],
  ["app/access/model/a.ts", 'import { a } from "../run/a";', "access/run lies above access/model"],
  ["app/access/run/a.ts", 'import { a } from "../operation.server";', "access lies above"],
  ["db/paging.ts", 'import { a } from "~/values/a";', "values lies above db"],
  ["emails/a.tsx", 'import { a } from "~/outbox/mail/a";', "outbox lies above emails"],
  ["app/root.tsx", 'import { a } from "~/host/a";', "host lies above routes"],
  ["app/counter/a.ts", 'import { a } from "~/access/pipeline.server";', "only the transaction"],
  ["app/counter/a.ts", 'import pg from "pg";', "only the transaction"],
  ["app/routes/counter/a.tsx", 'import { sql } from "kysely";', "holds no SQL"],
  ["app/counter/a.server.ts", 'import { json } from "@remix-run/node";', "know Remix"],
  ["app/attic/a.ts", "", "not among the rooms"],
])("%s may not hold %s", ([file, source, reason]) => {
  expect(floorFaults(file, source)).toEqual([expect.stringContaining(reason)]);
});

test("a room may import itself, the rooms below it and packages", () => {
  const source = `
    import { z } from "zod";
    import { a } from "./a";
    import { b } from "~/ledger/b";
    import { c } from "~/access/model/c";
    import { d } from "~db/d";`;

  expect(floorFaults("app/counter/deposit.server.ts", source)).toEqual([]);
});
