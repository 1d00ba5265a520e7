import { daysBetween } from "~/values/calendar";
import type { Download } from "./download";
import { type Piece, zipped } from "./zip.server";

/** A number is decimal text, so that no amount passes through a float. */
export type XlsxCell = string | { number: string } | { date: string } | null;

const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const PARTS = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const DAY_ZERO = "1899-12-30";
// A number's style is its count of decimals, plus one.
const STYLE = { date: 5, heading: 6 };

const relations = (...targets: [type: string, target: string][]): string =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${targets
    .map(
      ([type, target], index) =>
        `<Relationship Id="r${index}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
    )
    .join("")}</Relationships>`;

const FRAME = {
  "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
    <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
    <Override PartName="/xl/workbook.xml" ContentType="${PARTS}.sheet.main+xml"/>
    <Override PartName="/xl/worksheets/sheet1.xml" ContentType="${PARTS}.worksheet+xml"/>
    <Override PartName="/xl/styles.xml" ContentType="${PARTS}.styles+xml"/></Types>`,
  "_rels/.rels": relations(["officeDocument", "xl/workbook.xml"]),
  "xl/_rels/workbook.xml.rels": relations(
    ["worksheet", "worksheets/sheet1.xml"],
    ["styles", "styles.xml"],
  ),
  "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets><sheet name="Report" sheetId="1" r:id="r0"/></sheets></workbook>`,
  "xl/styles.xml": `<styleSheet ${MAIN}>
    <numFmts><numFmt numFmtId="164" formatCode="#,##0.000"/><numFmt numFmtId="165" formatCode="yyyy-mm-dd"/></numFmts>
    <fonts><font/><font><b/></font></fonts>
    <fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
    <borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs>
    <cellXfs>${[0, 3, 4, 4, 164, 165].map((id) => `<xf numFmtId="${id}" applyNumberFormat="1"/>`).join("")}<xf numFmtId="0" fontId="1" applyFont="1"/></cellXfs>
    </styleSheet>`,
};

function rowXml(cells: XlsxCell[], row: number): string {
  const written = cells.map((cell, column) => {
    const at = `r="${String.fromCharCode(65 + column)}${row}"`;
    if (cell === null || cell === "") return "";
    if (typeof cell === "string")
      return `<c ${at} t="inlineStr" s="${row === 1 ? STYLE.heading : 0}"><is><t xml:space="preserve">${escaped(cell)}</t></is></c>`;
    if ("date" in cell)
      return `<c ${at} s="${STYLE.date}"><v>${daysBetween(DAY_ZERO, cell.date)}</v></c>`;
    return `<c ${at} s="${(cell.number.split(".")[1]?.length ?? 0) + 1}"><v>${cell.number}</v></c>`;
  });
  return `<row r="${row}">${written.join("")}</row>`;
}

function escaped(text: string): string {
  return text
    .replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(/[^\P{Cc}\n\t]|[\uFFFE\uFFFF]/gu, "\uFFFD");
}

/** One sheet of up to 26 columns, written while it is sent. The libraries hold a whole workbook in memory. */
export function xlsxDownload<Batch>(
  fileName: string,
  header: string[],
  batches: AsyncIterable<Batch> | Iterable<Batch>,
  rowsOf: (batch: Batch) => XlsxCell[][],
): Download {
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
  async function* pieces(): AsyncGenerator<Piece> {
    for (const [file, xml] of Object.entries(FRAME)) yield { file, content: declaration + xml };
    const file = "xl/worksheets/sheet1.xml";
    let row = 1;
    yield {
      file,
      content: `${declaration}<worksheet ${MAIN}><cols><col min="1" max="${header.length}" width="24" customWidth="1"/></cols><sheetData>${rowXml(header, row)}`,
    };
    for await (const batch of batches)
      yield {
        file,
        content: rowsOf(batch)
          .map((cells) => rowXml(cells, ++row))
          .join(""),
      };
    yield { file, content: "</sheetData></worksheet>" };
  }
  return { fileName, contentType: XLSX_TYPE, body: zipped(pieces()) };
}
