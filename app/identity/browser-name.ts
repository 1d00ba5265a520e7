// In order, since each browser also claims to be those below it.
const BROWSERS = {
  Edge: /Edg/,
  Opera: /OPR\//,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrom|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = {
  Android: /Android/,
  iOS: /iPhone|iPad/,
  Windows: /Windows/,
  macOS: /Mac OS/,
  Linux: /Linux|CrOS/,
};

/** Only ever our own words, since the header is whatever its sender chose. */
export function describeBrowser(userAgent: string): string {
  const among = (names: Record<string, RegExp>): string | undefined =>
    Object.entries(names).find(([, pattern]) => pattern.test(userAgent))?.[0];
  const system = among(SYSTEMS);
  return `${among(BROWSERS) ?? "an unknown browser"}${system ? ` on ${system}` : ""}`;
}
