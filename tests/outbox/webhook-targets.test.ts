import { expect, test } from "vitest";
import { whyRefused } from "~/outbox/webhooks/target-guard.server";

// These addresses are only ever judged as text. Nothing here opens a connection or looks up a name.

test.for([
  ["loopback", ["127.0.0.1", "127.255.0.9", "::1"]],
  ["unspecified", ["0.0.0.0", "0.1.2.3", "::"]],
  ["private", ["10.0.0.1", "172.16.0.1", "172.31.255.255", "192.168.1.1", "fc00::1", "fd12::1"]],
  ["link-local", ["169.254.0.1", "fe80::1", "fec0::1"]],
  ["shared or reserved", ["100.64.0.1", "192.0.0.1", "198.18.0.1", "240.0.0.1"]],
  ["multicast", ["224.0.0.1", "255.255.255.255", "ff02::1"]],
  ["IPv4-in-IPv6", ["::ffff:10.0.0.1", "::a00:1", "64:ff9b::a00:1", "2002:a00:1::", "2001::1"]],
])("%s addresses are refused", ([, addresses]) => {
  expect(addresses.filter((address) => whyRefused(address, true, []) === null)).toEqual([]);
});

test.for(["172.15.255.255", "172.32.0.0", "2600::1"])(
  "the public address %s needs https",
  (address) => {
    expect(whyRefused(address, true, [])).toBeNull();
    expect(whyRefused(address, false, [])).toMatch(/Use https/);
  },
);

test("the host's settings open the networks that they name, and no others", () => {
  const isOpen = (address) =>
    !whyRefused(address, false, ["10.1.0.0/16", "192.168.0.7", "fd00::/64"]);

  expect(["10.1.255.255", "::ffff:10.1.0.1", "192.168.0.7", "fd00::1"].every(isOpen)).toBe(true);
  expect(["10.2.0.0", "192.168.0.8", "fd00:0:0:1::1", "127.0.0.1"].filter(isOpen)).toEqual([]);
});
