import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { CsvColumns } from "~/clearing/csv-columns";
import { csvAnswers, readCsvStatement } from "~/clearing/formats/read-csv-statement.server";
import { parsedXml } from "../support/xml";

test("the form has a field for every answer, with known headings chosen and samples shown", async () => {
  const content = Buffer.from("Datum;Betrag;Zweck\n02.03.2026;5,00;A & <B>");
  const { asking } = await readCsvStatement(
    content,
    {},
    { currency: "EUR", decimals: 2, locale: "de-DE" },
  );
  const markup = renderToStaticMarkup(createElement(CsvColumns, { asking }));
  const { texts } = parsedXml(`<form>${markup}</form>`);

  expect(new Set(texts("@name"))).toEqual(new Set(Object.keys(csvAnswers.shape)));
  expect(markup.match(/(?<=selected="">)\w+/g)).toEqual(["Datum", "Betrag"]);
  expect(texts("dd")).toEqual(["02.03.2026", "5,00", "A & <B>"]);
});
