import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { EmbeddedPostgres } from "../support/embedded";
import { readInMailbox } from "../support/local-mailbox";
import { scratchPortal } from "../support/use-portal";

test("every login that the demo prints works, and real data and mail are left alone", {
  timeout: 300_000,
}, async () => {
  const portal = await scratchPortal({ embedded: true });
  await portal.start(["demo", "--accounts", "10"]);
  await portal.command.printed("Every password is");
  const { output } = portal.command;
  const [, password] = /Every password is "(.+)"/.exec(output);
  const emails = output.match(/(?<=^ {2})\S+@\S+/gm);
  expect(emails).toHaveLength(14);

  const monthsAgo = new Date(Date.now() - 90 * 24 * 3_600_000).toISOString().slice(0, 10);
  let oldReports = "";
  for (const email of emails) {
    const visitor = portal.visitor(email);
    await visitor.submit("/login", { email, password });
    const [code] = /^\d{6}$/m.exec(await readInMailbox(portal, email, "sign-in code"));
    await visitor.submit("/login/code", { code });
    const [path, shown] = {
      operator: ["/operator", "Harbour"],
      accountant: ["/books/journals", "Salaries"],
    }[email.split("@")[0]] ?? ["/accounts", "Everyday Savings"];
    expect((await visitor.get(path)).text, email).toContain(shown);
    oldReports += (await visitor.get(`/reports/trial-balance?date=${monthsAgo}`)).text;
  }
  expect(oldReports, "months of history").toContain("Customer deposits");
  expect(
    await new EmbeddedPostgres({ dataDir: `${portal.dataDir}-demo` }).query(
      `select (select count(distinct order_id)::int from order_payments where entry_id is not null) as paying,
        (select count(*)::int from signature_requests where status = 'waiting') as unsigned,
        (select string_agg(status, ' ' order by position) from outside_payments) as payments,
        (select count(*)::int from item_outcomes where outcome = 'credited') as wages,
        (select count(*)::int from statement_items where open_minor <> 0) as unmatched`,
    ),
  ).toEqual([
    {
      paying: 3,
      unsigned: 1,
      payments: "paid paid rejected filed cancelled waiting",
      wages: 1,
      unmatched: 2,
    },
  ]);
  expect(await portal.run(["check"], { DATA_DIR: `${portal.dataDir}-demo` })).toMatchObject({
    code: 0,
  });
  expect(existsSync(portal.dataDir)).toBe(false);
  expect(portal.mail.messages).toEqual([]);
});

test("the demo refuses to be served to other machines", async () => {
  const portal = await scratchPortal({ embedded: true });
  const { code, output } = await portal.run(["demo"], { PUBLIC_URL: "https://bank.example" });
  expect(code).toBe(1);
  expect(output).toContain("loopback only");
});
