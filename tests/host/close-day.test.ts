import { expect, test } from "vitest";
import { addDays } from "~/values/calendar";
import { run } from "../support/command";
import { bankOn } from "../support/interest";
import { query } from "../support/sql";

// A process has only the real clock, so the bank is founded long enough ago for a month to have ended.
const FOUNDED = addDays(new Date().toISOString().slice(0, 10), -32);

const closeDay = ({ world }) =>
  run(["close-day"], {
    DATABASE_URL: world.database.url,
    SECRET_KEY: "a secret key for tests and nothing else",
    SMTP_URL: world.smtp.url,
  });

test("close-day exits 1 and names the bank at a fault, and catches up once that is mended", async () => {
  const bank = await bankOn(FOUNDED);
  const account = await bank.openOn({ interestRate: "3.65" }, "10000");
  await query(bank.world, "alter table entries add constraint fault check (kind <> 'interest')");

  expect(await closeDay(bank)).toEqual({
    code: 1,
    output: expect.stringContaining(`The close failed for: ${bank.name}.`),
  });

  await query(bank.world, "alter table entries drop constraint fault");
  expect(await closeDay(bank)).toEqual({
    code: 0,
    output: expect.stringMatching(/Business days closed: [1-9]/),
  });

  // A dollar a day, from the founding to that month's end.
  const [year, month, day] = FOUNDED.split("-").map(Number);
  const lastDay = new Date(Date.UTC(year, month, 0)).getUTCDate();
  expect((await bank.interest(account))[0]).toBe(
    `${FOUNDED.slice(0, 8)}${lastDay} ${lastDay - day + 1}.00`,
  );
});
