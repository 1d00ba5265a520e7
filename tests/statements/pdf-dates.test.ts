import { expect, test } from "vitest";
import { readStatement } from "~/statements/statement.server";
import { statementPdf } from "~/statements/statement-pdf.server";
import { openBank } from "../support/banks";
import { textOfPdf, written } from "../support/files";
import { useWorld } from "../support/world";

const world = useWorld();

test.each([
  ["en-US", "Jan 2, 2026 to Jan 31, 2026"],
  ["de-DE", "02.01.2026 to 31.01.2026"],
  ["ar-KW", "2 Jan 2026 to 31 Jan 2026"],
])("a statement in %s is for %s", async (locale, period) => {
  const bank = await openBank(world, { locale });
  const asked = {
    accountId: await bank.open({ amount: "0" }),
    from: "2026-01-02",
    to: "2026-01-31",
  };
  const text = await textOfPdf(
    await written(statementPdf, await bank.owner.do(readStatement, asked)),
  );
  expect(text).toContain(`Period ${period}`);
  expect(text).not.toContain("[U+");
});
