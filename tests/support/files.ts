import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { extractText } from "unpdf";

// The PDF.js in unpdf looks for this global as it loads, and Node 20 has only its prototype.
globalThis.Iterator ??= { prototype: Object.getPrototypeOf(Object.getPrototypeOf([].values())) };

/** The least that passes for each kind of document. */
export const SAMPLES = {
  pdf: Buffer.from("%PDF-1.7\n%%EOF\n"),
  png: Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\0IEND\xae\x42\x60\x82", "latin1"),
  jpg: Buffer.from("\xff\xd8\xff\xe0\0\0\xff\xd9", "latin1"),
};

/** A PDF that differs from every other with another name. */
export const pdfFile = (name = "passport.pdf") => new File([SAMPLES.pdf, name], name);

/** What a file writer makes of a result that fits in one batch. */
export const written = (write, result) => buffer(Readable.from(write(result, [result]).body));

export const csvRecords = (bytes) => parse(bytes, { columns: true });

/** The text of each page, with its white space made single. */
export async function pdfPages(bytes) {
  const { text } = await extractText(new Uint8Array(bytes));
  return text.map((page) => page.replace(/\s+/g, " "));
}

export const textOfPdf = async (bytes) => (await pdfPages(bytes)).join(" ");
