import { lookup } from "node:dns";
import { isIP, type LookupFunction } from "node:net";
import ipaddr from "ipaddr.js";

// IPv6 addresses outside this block are not on the public internet, whatever they embed.
const GLOBAL_IPV6 = ipaddr.parseCIDR("2000::/3");

/** Why a webhook must not connect to an address, or null if it may. */
export function whyRefused(
  address: string,
  https: boolean,
  allowedNetworks: string[],
): string | null {
  const ip = ipaddr.process(address);
  const isIn = ([base, bits]: [ipaddr.IPv4 | ipaddr.IPv6, number]): boolean =>
    base.kind() === ip.kind() && ip.match(base, bits);
  const blockOf = (network: string): string =>
    network.includes("/") ? network : `${network}/${isIP(network) === 4 ? 32 : 128}`;
  if (allowedNetworks.some((network) => isIn(ipaddr.parseCIDR(blockOf(network))))) return null;

  // The address itself stays out of the message: an internal name must not be resolvable through us.
  if (ip.range() !== "unicast" || (ip.kind() === "ipv6" && !isIn(GLOBAL_IPV6)))
    return "The address is loopback, private or reserved, which this host does not allow.";
  return https ? null : "Use https: plain http is only for networks that this host allows.";
}

/** The same for an address written in the URL itself, which is never looked up. */
export function whyLiteralRefused(url: URL, allowedNetworks: string[]): string | null {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  return isIP(host) ? whyRefused(host, url.protocol === "https:", allowedNetworks) : null;
}

/** Checks the very addresses that the socket will use, so a name cannot change between the two. */
export function guardedLookup(url: URL, allowedNetworks: string[]): LookupFunction {
  return (hostname, options, done) => {
    lookup(hostname, { ...options, all: true }, (error, found) => {
      const verdicts = (found ?? []).map((one) => ({
        ...one,
        refusal: whyRefused(one.address, url.protocol === "https:", allowedNetworks),
      }));
      const [first, ...others] = verdicts.filter(({ refusal }) => !refusal);
      if (!first) done(error ?? new Error(verdicts[0]?.refusal ?? "The name has no address."), []);
      else if (options.all) done(null, [first, ...others]);
      else done(null, first.address, first.family);
    });
  };
}
