import { expect, test } from "vitest";
import { readStatement } from "~/statements/statement.server";
import { statementOfx } from "~/statements/statement-ofx.server";
import { openBank } from "../support/banks";
import { written } from "../support/files";
import { useWorld } from "../support/world";

const world = useWorld();

function timeOf(ofx, element) {
  const [, ...parts] = new RegExp(`<${element}>(....)(..)(..)(..)(..)00.000\\[0:GMT]<`).exec(ofx);
  return new Date(`${parts.slice(0, 3).join("-")}T${parts.slice(3).join(":")}Z`);
}
const dateIn = (timeZone, time) => time.toLocaleDateString("en-CA", { timeZone });

// It is 15:00 UTC on 10 March, in the southern summer.
test.for([
  ["America/New_York", "2026-03-10"],
  ["Pacific/Pago_Pago", "2026-03-10"],
  ["Pacific/Auckland", "2026-03-11"],
  ["Pacific/Chatham", "2026-03-11"],
  ["Pacific/Kiritimati", "2026-03-11"],
])(
  "in %s a line keeps its date, and lies within its one-day statement",
  async ([timeZone, day]) => {
    const bank = await openBank(world, { timeZone });
    const asked = { accountId: await bank.open(), from: day, to: day };

    const ofx = String(await written(statementOfx, await bank.owner.do(readStatement, asked)));

    const [start, posted, end] = ["DTSTART", "DTPOSTED", "DTEND"].map((name) => timeOf(ofx, name));
    expect([dateIn(timeZone, posted), dateIn("UTC", posted)]).toEqual([day, day]);
    expect([start <= posted, posted < end]).toEqual([true, true]);
  },
);

test("a New York bank's line keeps its date for a reader in Auckland or Honolulu", async () => {
  const bank = await openBank(world, { timeZone: "America/New_York" });
  const statement = await bank.owner.do(readStatement, { accountId: await bank.open() });

  const posted = timeOf(String(await written(statementOfx, statement)), "DTPOSTED");

  expect(dateIn("Pacific/Auckland", posted)).toBe("2026-03-10");
  expect(dateIn("Pacific/Honolulu", posted)).toBe("2026-03-10");
});
