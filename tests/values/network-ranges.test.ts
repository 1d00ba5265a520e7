import { expect, test } from "vitest";
import { networkRange } from "~/values/network-range.server";

test.for([
  [" 203.0.113.7 ", "203.0.113.7", "203.0.113.7"],
  ["203.0.113.0/24", "203.0.113.0", "203.0.113.255"],
  ["203.0.113.10 - 203.0.113.20", "203.0.113.10", "203.0.113.20"],
  ["203.0.113.10 to 203.0.113.20", "203.0.113.10", "203.0.113.20"],
  ["2001:DB8::/112", "2001:db8::", "2001:db8::ffff"],
  ["2001:db8::1-2001:db8::9", "2001:db8::1", "2001:db8::9"],
  ["::ffff:203.0.113.7", "203.0.113.7", "203.0.113.7"],
  ["::ffff:203.0.113.0/120", "203.0.113.0", "203.0.113.255"],
])("%s runs from %s to %s", ([typed, firstAddress, lastAddress]) => {
  expect(networkRange.parse(typed)).toMatchObject({ firstAddress, lastAddress });
});

test.for([
  ["office", "Enter an address"],
  ["203.0.113.256", "Enter an address"],
  ["203.1", "Enter an address"],
  ["203.0.113.010", "Enter an address"],
  ["203.0.113.1-", "Enter an address"],
  ["203.0.113.1-203.0.113.2-203.0.113.3", "Enter an address"],
  ["203.0.113.0/33", "at most 32"],
  ["2001:db8::/129", "at most 128"],
  ["203.0.113.7/24", "Did you mean 203.0.113.0/24?"],
  ["203.0.113.20-203.0.113.10", "ends before it begins"],
  ["203.0.113.1-2001:db8::1", "Both ends"],
])("%s is refused with its cause", ([typed, cause]) => {
  expect(networkRange.safeParse(typed).error?.issues[0].message).toContain(cause);
});
