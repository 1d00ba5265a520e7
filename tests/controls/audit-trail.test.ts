import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { auditCsv, exportAuditTrail, viewAuditTrail } from "~/controls/audit/audit-trail.server";
import { editProfile } from "~/identity/settings/profile.server";
import { restrictPassword, suspendStaff } from "~/staff/administer-staff.server";
import { accountRow, openBank } from "../support/banks";
import { about } from "../support/controls";
import { moveTo, travelTo } from "../support/money";
import { outcomeOf } from "../support/people";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, teller, holder, record;
beforeAll(async () => {
  bank = await openBank(world, { timeZone: "Asia/Tokyo" });
  teller = await bank.hire("staff");
  const customer = await bank.customer();
  holder = customer.holder;
  record = (await accountRow(world, customer.accountId)).number;
  await teller.do(editProfile, { name: "=SUM(A1)" });
  // Either side of midnight in Tokyo.
  await travelTo(world, "2026-03-20T14:59:59Z");
  await moveTo(teller, customer.accountId, "frozen");
  await travelTo(world, "2026-03-20T15:00:00Z");
  await outcomeOf(moveTo(teller, customer.accountId, "active"));
});

const rowsFor = async (filters, { owner } = bank) =>
  (await owner.do(viewAuditTrail, filters)).records.rows;
const acts = async (filters) =>
  (await rowsFor(filters)).map(({ operation, outcome }) => `${operation} ${outcome}`);

test("a record's trail runs from newest to oldest, denials included", async () => {
  expect(await acts({ record })).toEqual([
    "account.change-status denied",
    "account.change-status done",
    "account.open done",
  ]);
});

test("a person's trail has their sign-ins, and nobody else's acts", async () => {
  const found = await acts({ person: teller.email });

  expect(found).toEqual(expect.arrayContaining(["login.sign-in done", "login.enter-code done"]));
  expect(found).not.toContain("account.open done");
});

test("a date is a day in the bank's time zone", async () => {
  const on = (day) => acts({ record, from: day, to: day });

  expect(await on("2026-03-20")).toEqual(["account.change-status done"]);
  expect(await on("2026-03-21")).toEqual(["account.change-status denied"]);
});

test("a record that does not exist matches nothing", async () => {
  expect(await acts({ record: "no such thing" })).toEqual([]);
});

test("a bank sees nothing of another's trail, or of what a customer does to their login", async () => {
  await holder.do(editProfile, { name: "Private Name" });

  expect(await rowsFor({ record }, await openBank(world))).toEqual([]);
  expect(JSON.stringify(await rowsFor({}))).not.toContain("Private Name");
});

test.for([
  ["login-suspended", suspendStaff],
  ["password-blocked", restrictPassword],
])("the right password is on record when it is refused as %s", async ([code, operation]) => {
  const person = await bank.hire("staff");
  await bank.owner.do(operation, await about(person, { how: "block" }));

  await outcomeOf(person.givePassword());

  expect(await rowsFor({ person: person.email, outcome: "denied" })).toMatchObject([
    { operation: "login.sign-in", details: expect.stringContaining(code) },
  ]);
});

test("the CSV has who, what, when, where, before and after, and no live formula", async () => {
  const batch = await bank.owner.do(exportAuditTrail, {
    record,
    from: "2026-03-20",
    outcome: "done",
  });
  let text = "";
  for await (const part of auditCsv(batch, [batch]).body) text += part;

  const rows = parse(text, { columns: true, bom: true });

  expect(rows).toMatchObject([
    {
      Time: "2026-03-20T14:59:59.000Z",
      Person: `'=SUM(A1) (${teller.email})`,
      Operation: "account.change-status",
      Record: record,
      "Network address": teller.networkAddress,
    },
  ]);
  expect(JSON.parse(rows[0].Details)).toMatchObject({ before: "active", after: "frozen" });
});
