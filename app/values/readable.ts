import punycode from "punycode/punycode.js";

const INTERNATIONAL_DOMAIN = /@(?:[a-z0-9-]+\.)*xn--[a-z0-9.-]*[a-z0-9]/g;

/** Text with each email address in it as its owner types it. They are stored and sent in ASCII. */
export function readable(text: string): string {
  return text.replace(INTERNATIONAL_DOMAIN, (domain) => {
    try {
      const shown = punycode.toUnicode(domain);
      return /^@[\p{L}\p{M}\p{N}.-]+$/u.test(shown) ? shown : domain;
    } catch {
      return domain;
    }
  });
}
