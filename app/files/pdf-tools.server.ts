import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { Font } from "fontkit";
import { pace } from "~/values/pace.server";

interface PdfTools {
  PdfDocument: PDFKit.PDFDocument;
  fonts: Record<"regular" | "bold", Font>;
}

let tools: Promise<PdfTools> | undefined;

/** Loaded at first use, since that would slow every start, and kept, since it would slow every PDF. */
export function pdfTools(): Promise<PdfTools> {
  tools ??= load().catch((error: unknown) => {
    tools = undefined;
    throw error;
  });
  return tools;
}

async function load(): Promise<PdfTools> {
  const fonts = {
    regular: await openFont("400Regular/Inter_400Regular.ttf"),
    bold: await openFont("600SemiBold/Inter_600SemiBold.ttf"),
  };
  return { fonts, PdfDocument: (await import("pdfkit")).default };
}

async function openFont(file: string): Promise<Font> {
  const { create } = await import("fontkit");
  const path = createRequire(import.meta.url).resolve(`@expo-google-fonts/inter/${file}`);
  const font = create(await readFile(path));
  if (!("layout" in font)) throw new Error("The font file is a collection");
  // A glyph keeps the characters that it was first asked for by. As part of "é", "e" would get none.
  for (const codePoint of font.characterSet) font.glyphForCodePoint(codePoint);
  await pace();
  font.layout("Reads the tables for kerning, which takes long");
  return font;
}
