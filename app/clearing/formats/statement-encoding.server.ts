import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { quoted } from "./statement-texts.server";
import { unreadable } from "./statement-values.server";

const PIECE_BYTES = 16 * 1024;
const SAMPLE_BYTES = 256 * 1024;

// MT940 does not name its code page. Only names and remarks depend on the guess, never a figure.
const WESTERN = { pages: ["windows-1252", "cp850"], letters: /[äöüßéèêàáçñøåæóíúãõ]/giu };
const REGIONS = [
  {
    currencies: /^:60[FM]:.\d{6}(PLN|CZK|HUF|RON)/m,
    pages: ["windows-1250", "iso-8859-2", "cp852"],
    letters: /[ąćęłńóśźżáčďéěíňřšúůýžöőüűăâîşţ]/giu,
  },
  {
    currencies: /^:60[FM]:.\d{6}(UAH|RUB|BYN|BGN|KZT|MKD)/m,
    pages: ["windows-1251", "cp866"],
    letters: /[а-яіїє]/giu,
  },
];

function encodingOf(content: Buffer): string {
  const [first, second] = content;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first && second === 0 && content[3] === 0) return "utf-16le";
  if (first === 0 && second && content[2] === 0) return "utf-16be";
  // A declaration is often left as it was by whatever saved the file again as UTF-8.
  if ((first === 0xef && second === 0xbb) || isUtf8(content)) return "utf-8";

  const sample = content.subarray(0, SAMPLE_BYTES);
  const head = sample.toString("latin1", 0, PIECE_BYTES);
  const declared = /^\s*<\?xml[^>]{0,80}encoding\s*=\s*["']([\w.:-]{1,40})["']/.exec(head)?.[1];
  if (declared && !/^(utf|us-ascii)/i.test(declared)) {
    if (isCodePage(declared)) return declared;
    throw unreadable(`The file's encoding, ${quoted(declared)}, is not known. Ask for UTF-8.`);
  }
  // One stray byte must not spoil every other letter.
  const beyondAscii = sample.toString().match(/\P{ASCII}/gu) ?? [];
  const strays = beyondAscii.filter((letter) => letter === "\uFFFD").length;
  if (strays * 2 < beyondAscii.length) return "utf-8";
  const { pages, letters } = REGIONS.find(({ currencies }) => currencies.test(head)) ?? WESTERN;
  const scores = pages.map((page) => iconv.decode(sample, page).match(letters)?.length ?? 0);
  return pages[scores.indexOf(Math.max(...scores))] ?? "windows-1252";
}

// iconv also answers to names such as "hex", which are no character sets.
const isCodePage = (name: string): boolean =>
  iconv.encodingExists(name) && iconv.decode(Buffer.from("<a"), name) === "<a";

/** The file's text in small pieces, without a byte-order mark. */
export function* piecesOf(content: Buffer): Generator<string, void> {
  const decoder = iconv.getDecoder(encodingOf(content));
  for (let at = 0; at < content.length; at += PIECE_BYTES) {
    yield decoder.write(content.subarray(at, at + PIECE_BYTES));
  }
  yield decoder.end() ?? "";
}
