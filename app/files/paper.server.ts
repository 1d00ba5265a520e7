import { buffer } from "node:stream/consumers";
import type { Review } from "~/access/model/review";
import { pace } from "~/values/pace.server";
import type { Database } from "~db/connection";
import type { Download } from "./download";
import { BOTTOM_EDGE, type Box, MARGIN, PdfSheet, RIGHT_EDGE } from "./pdf-sheet.server";

/** A letter or an agreement, under the bank's name. */
export interface Paper {
  bank: { name: string; address: string };
  title: string;
  facts: Review["facts"];
  paragraphs: string[];
  table?: Review["preview"];
}

const FULL = { x: MARGIN, width: RIGHT_EDGE - MARGIN };
const LABEL_WIDTH = 150;
const SPELT_OUT =
  "This paper's font lacks some characters, which are shown by their Unicode numbers in square brackets.";

// Right-to-left locales add direction marks, which a left-to-right page has no use for.
const unmarked = (text: string): string => text.replace(/\p{Cf}/gu, "");

export async function drawPaper({ bank, title, facts, paragraphs, table }: Paper): Promise<Buffer> {
  const sheet = await PdfSheet.open(title);
  let y = MARGIN;
  const row = (cells: [string, Box][], gap: number): void => {
    const height = Math.max(...cells.map(([text, box]) => sheet.heightOf(text, box)));
    if (y + height > BOTTOM_EDGE) {
      sheet.turnPage();
      y = MARGIN;
    }
    y = Math.max(...cells.map(([text, box]) => sheet.write(unmarked(text), y, box))) + gap;
  };

  row([[bank.name, { ...FULL, size: 16, bold: true }]], 2);
  row([[bank.address.replaceAll("\n", ", "), { ...FULL, muted: true }]], 20);
  row([[title, { ...FULL, size: 13, bold: true }]], 8);
  const valueBox = { x: MARGIN + LABEL_WIDTH, width: FULL.width - LABEL_WIDTH };
  for (const [label, value] of facts)
    row(
      [
        [label, { x: MARGIN, width: LABEL_WIDTH - 8, muted: true }],
        [value, valueBox],
      ],
      4,
    );
  y += 10;
  for (const paragraph of paragraphs) row([[paragraph, FULL]], 6);

  if (table) {
    const width = FULL.width / table.headings.length;
    const cellsOf = (texts: string[], muted: boolean): [string, Box][] =>
      texts.map((text, index) => [
        text,
        { x: MARGIN + index * width, width, muted, figure: index > 0 },
      ]);
    y += 10;
    row([[table.title, { ...FULL, bold: true }]], 6);
    row(cellsOf(table.headings, true), 4);
    for (const texts of table.rows) {
      row(cellsOf(texts, false), 3);
      await pace();
    }
  }
  if (sheet.substituted) row([[SPELT_OUT, { ...FULL, size: 7.5, muted: true }]], 0);
  return buffer(sheet.finish());
}

export function letterheadOf(db: Database): Promise<Paper["bank"]> {
  return db.selectFrom("banks").select(["name", "address"]).executeTakeFirstOrThrow();
}

export function paperDownload(fileName: string, paper: Paper): Download {
  async function* body(): AsyncGenerator<Uint8Array> {
    yield await drawPaper(paper);
  }
  return { fileName, contentType: "application/pdf", body: body() };
}
