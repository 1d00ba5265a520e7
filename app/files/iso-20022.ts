import { XML_DECLARATION } from "./xml";

export function documentStart(message: string): string {
  return `${XML_DECLARATION}<Document xmlns="urn:iso:std:iso:20022:tech:xsd:${message}">\n`;
}

export const DOCUMENT_END = "</Document>\n";

/** In whole seconds, since some readers take no fraction. */
export function isoTime(at: Date): string {
  return at.toISOString().replace(/\.\d+Z$/, "Z");
}

export function amountIn(name: string, decimal: string, currency: string): string {
  return `<${name} Ccy="${currency}">${decimal}</${name}>`;
}
