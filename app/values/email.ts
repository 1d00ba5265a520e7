import { domainToASCII } from "node:url";
import { z } from "zod";

const MISSING = "Enter an email address.";
const LOCAL_PART = /^[a-z0-9!#$%&'*+/=?^_`{|}~-]+(\.[a-z0-9!#$%&'*+/=?^_`{|}~-]+)*$/;
const DOMAIN = /^([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z][a-z0-9-]{0,61}[a-z0-9]$/;

/** One mailbox, in lower case, with an international domain in its ASCII form. */
export const email = z
  .string({ error: MISSING })
  // Phones type a curly apostrophe.
  .overwrite((typed) => typed.trim().toLowerCase().replaceAll("’", "'"))
  .overwrite(withAsciiDomain)
  .superRefine((address, context) => {
    const message = faultIn(address);
    if (message) context.addIssue({ code: "custom", message });
  });

function faultIn(address: string): string | null {
  if (address === "") return MISSING;
  if (/[\r\n]/.test(address)) return "An email address cannot hold a line break.";
  if (/["“”]|^'.*'$/.test(address)) return "Enter the address without quotes.";
  if (/@.*@/.test(address)) return "Enter one email address only.";
  const [local = "", domain = ""] = address.split("@");
  if (address.length > 254 || local.length > 64) return "This is too long for an email address.";
  return LOCAL_PART.test(local) && DOMAIN.test(domain)
    ? null
    : "Enter an address such as name@example.com.";
}

export function withAsciiDomain(address: string): string {
  return address.replace(
    /(?<=@)[\p{L}\p{M}\p{N}.-]+$/u,
    (domain) => domainToASCII(domain) || domain,
  );
}
