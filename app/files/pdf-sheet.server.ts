import { pdfTools } from "./pdf-tools.server";

export const MARGIN = 48;
export const RIGHT_EDGE = 547;
export const BOTTOM_EDGE = 770;

export interface Box {
  x: number;
  width: number;
  size?: number;
  bold?: boolean;
  muted?: boolean;
  /** Right-aligned in tabular digits, and made smaller rather than wrapped. */
  figure?: boolean;
}

/** A4 pages that are handed over as they fill, in a font that never drops a character silently. */
export class PdfSheet {
  /** True once a character has had to be spelt out, because the font lacks it. */
  substituted = false;

  private constructor(
    private readonly pdf: PDFKit.PDFDocument,
    private readonly hasGlyph: (codePoint: number) => boolean,
  ) {}

  static async open(title: string): Promise<PdfSheet> {
    const { PdfDocument, fonts } = await pdfTools();
    const pdf = new PdfDocument({
      size: "A4",
      margin: 0,
      lang: "en",
      displayTitle: true,
      info: { Title: title },
    });
    // pdfkit takes a font that is already open, which its types do not say.
    for (const [name, font] of Object.entries(fonts)) pdf.registerFont(name, Object(font));
    return new PdfSheet(pdf, (codePoint) => fonts.regular.hasGlyphForCodePoint(codePoint));
  }

  heightOf(text: string, box: Box): number {
    return this.#styled(box).heightOfString(this.#printable(text), { width: box.width });
  }

  /** Returns where the text ends. */
  write(text: string, y: number, box: Box): number {
    const pdf = this.#styled(box);
    const printable = this.#printable(text);
    if (!box.figure) return pdf.text(printable, box.x, y, { width: box.width }).y;

    const options = { features: ["tnum" as const], lineBreak: false };
    const natural = pdf.widthOfString(printable, options);
    const width = Math.min(natural, box.width);
    pdf
      .fontSize(((box.size ?? 9) * width) / natural)
      .text(printable, box.x + box.width - width, y, options);
    return y + pdf.currentLineHeight();
  }

  rule(y: number): void {
    this.pdf.moveTo(MARGIN, y).lineTo(RIGHT_EDGE, y).lineWidth(0.5).stroke("#d6d3d1");
  }

  turnPage(): void {
    this.pdf.addPage();
  }

  /** The bytes of the pages that have been finished since the last call. */
  *take(): Generator<Uint8Array> {
    for (let chunk = this.pdf.read(); chunk; chunk = this.pdf.read()) yield Buffer.from(chunk);
  }

  async *finish(): AsyncGenerator<Uint8Array> {
    this.pdf.end();
    for await (const chunk of this.pdf) yield Buffer.from(chunk);
  }

  #styled({ size = 9, bold, muted }: Box): PDFKit.PDFDocument {
    return this.pdf
      .font(bold ? "bold" : "regular")
      .fontSize(size)
      .fillColor(muted ? "#57534e" : "#1c1917");
  }

  #printable(text: string): string {
    return text.replace(/[^\n -~]/gu, (character) => {
      const codePoint = character.codePointAt(0) ?? 0;
      if (this.hasGlyph(codePoint)) return character;
      this.substituted = true;
      return `[U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}]`;
    });
  }
}
