export const XML_TYPE = "application/xml";
export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

// XML has no way to write the first of these, and readers would change the line breaks.
const UNWRITABLE = /[\p{Cs}\uFFFE\uFFFF]/gu;
const CONTROLS = /\p{Cc}/gu;

export function escapeXml(text: string): string {
  return text
    .replace(UNWRITABLE, "\uFFFD")
    .replace(CONTROLS, " ")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

/** An element of text, cut to a number of characters. Schemas forbid empty ones, so it is then left out. */
export function leaf(name: string, value: string | null, maxLength?: number): string {
  const whole = value ?? "";
  const cut =
    maxLength && whole.length > maxLength ? [...whole].slice(0, maxLength).join("") : whole;
  const text = escapeXml(cut).trim();
  return text && `<${name}>${text}</${name}>`;
}

/** An element of other elements, left out if they all are. */
export function branch(name: string, ...children: string[]): string {
  const inside = children.join("");
  return inside && `<${name}>${inside}</${name}>`;
}
