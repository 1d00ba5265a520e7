import { isIP } from "node:net";
import ipaddr from "ipaddr.js";
import { z } from "zod";

type Address = ipaddr.IPv4 | ipaddr.IPv6;

export interface NetworkRange {
  range: string;
  firstAddress: string;
  lastAddress: string;
}

const EXPECTED =
  "Enter an address (203.0.113.7), a block (203.0.113.0/24) or a range (203.0.113.10-203.0.113.20).";
const MAPPED_BITS = 96;

/** An address, a CIDR block or a from-to range, in IPv4 or IPv6. */
export const networkRange = z
  .string({ error: EXPECTED })
  .max(120, EXPECTED)
  .transform((typed, context) => {
    const read = readRange(typed.normalize("NFKC").trim());
    if (typeof read !== "string") return read;
    context.addIssue({ code: "custom", message: read });
    return z.NEVER;
  });

function readRange(typed: string): NetworkRange | string {
  const [, base, bits] = /^(\S+?)\s*\/\s*(\d{1,3})$/.exec(typed) ?? [];
  if (base && bits) return readBlock(base, Number(bits));

  const ends = typed.split(/\s*(?:\p{Pd}|\sto\s)\s*/u).map(readAddress);
  const [first, last = first] = ends;
  if (!first || !last || ends.length > 2) return EXPECTED;
  if (first.kind() !== last.kind()) return "Both ends of a range must be IPv4, or both IPv6.";
  if (Buffer.compare(Buffer.from(first.toByteArray()), Buffer.from(last.toByteArray())) > 0)
    return "The range ends before it begins. Put the lower address first.";
  return { range: ends.join("-"), firstAddress: first.toString(), lastAddress: last.toString() };
}

function readBlock(base: string, typedBits: number): NetworkRange | string {
  const address = readAddress(base);
  if (!address) return EXPECTED;
  const isV4 = address.kind() === "ipv4";
  const bits = isV4 && base.includes(":") ? typedBits - MAPPED_BITS : typedBits;
  const most = isV4 ? 32 : 128;
  if (bits < 0 || bits > most) return `The number after the slash is at most ${most}.`;

  const family = isV4 ? ipaddr.IPv4 : ipaddr.IPv6;
  const range = `${address}/${bits}`;
  const firstAddress = family.networkAddressFromCIDR(range).toString();
  if (firstAddress !== address.toString())
    return `${address} is not the start of a /${bits} block. Did you mean ${firstAddress}/${bits}?`;
  return { range, firstAddress, lastAddress: family.broadcastAddressFromCIDR(range).toString() };
}

/** Strictly: "10.1" and "010.0.0.1" mean different things to different programs. */
function readAddress(typed: string): Address | null {
  if (!isIP(typed) || typed.includes("%")) return null;
  // An IPv4 address in IPv6 dress is stored as IPv4, as a request's is compared.
  return ipaddr.process(typed);
}
