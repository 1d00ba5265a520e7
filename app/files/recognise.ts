import { z } from "zod";
import { Refusal, TooLarge } from "~/access/model/problems";

export const DOCUMENT_BYTES = 10 * 1024 * 1024;

export interface FileKind {
  contentType: string;
  extension: string;
}

// Each format's first bytes, and the mark that ends it and that a cut-off file lacks.
const KINDS = [
  { contentType: "application/pdf", extension: "pdf", start: "%PDF-", end: "%%EOF" },
  { contentType: "image/png", extension: "png", start: "\x89PNG\r\n\x1a\n", end: "IEND" },
  { contentType: "image/jpeg", extension: "jpg", start: "\xff\xd8\xff", end: "\xff\xd9" },
];

/** What a file is by its content, whatever its name or its sender says. */
export function recognise(content: Buffer, among: "documents" | "images" = "documents"): FileKind {
  const refuse = (code: string, message: string): never => {
    throw new Refusal(code, message, "file");
  };
  if (content.length === 0) refuse("empty-file", "This file is empty.");
  const kind =
    KINDS.find(
      ({ start, extension }) =>
        (among === "documents" || extension !== "pdf") &&
        content.toString("latin1", 0, start.length) === start,
    ) ??
    refuse(
      "wrong-file-type",
      `This is not a ${among === "documents" ? "PDF, " : ""}PNG or JPEG file. Save it as one of those, and try again.`,
    );
  if (!content.includes(kind.end, 0, "latin1"))
    refuse("cut-off-file", "This file ends too early, so it may be damaged. Save it again.");
  return kind;
}

const NAME_LENGTH = 80;

/** The sender's name for a file, without a folder or odd characters, and with its true extension. */
export function safeFileName(sent: string, { extension }: Pick<FileKind, "extension">): string {
  const stem = sent
    .normalize("NFC")
    .replace(/^.*[\\/]/s, "")
    .replace(/\.[^.]*$/, "")
    .replace(/[^\p{L}\p{M}\p{N}()_-]+/gu, " ")
    .trim();
  return `${[...stem].slice(0, NAME_LENGTH).join("") || "document"}.${extension}`;
}

export function chosenFile(missing = "Choose a file."): z.ZodType<File> {
  return z.file({ error: missing }).refine(({ name }) => name !== "", missing);
}

/** An uploaded PDF, PNG or JPEG, as it is stored. */
export async function documentIn(
  file: File,
): Promise<{ fileName: string; contentType: string; content: Buffer }> {
  if (file.size > DOCUMENT_BYTES) throw documentTooLarge();
  const content = Buffer.from(await file.arrayBuffer());
  const kind = recognise(content);
  return { fileName: safeFileName(file.name, kind), contentType: kind.contentType, content };
}

export function documentTooLarge(): TooLarge {
  return new TooLarge("A document", "10 MiB", "file");
}
