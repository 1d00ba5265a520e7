import { expect, test } from "vitest";
import { obstacleTo } from "~/access/checks/suspension";
import { impliedBy } from "~/access/model/roles";

const ACTIVITIES = ["view", "money-in", "money-out", "upload-documents", "change-nominees"];

// The owner, since what a status bars it bars to everyone.
const owner = { permits: [{ implied: impliedBy("owner"), bankId: "bank", entityId: "bank" }] };
const bank = { id: "bank", statusRules: {} };

function allowedUnder(suspensions) {
  const links = ["account", "branch", "bank"].map((type) => ({
    type,
    id: type,
    suspension: suspensions[type] ?? null,
  }));
  return ACTIVITIES.filter((activity) => obstacleTo(activity, owner, { links, bank }) === null);
}

test.for([
  [{}, ACTIVITIES],
  [{ account: "pending-approval" }, ["view", "money-in", "upload-documents"]],
  [{ account: "kyc-required" }, ["view", "money-in", "upload-documents"]],
  [{ account: "dormant" }, ["view", "money-in", "upload-documents"]],
  [{ account: "frozen" }, ["view", "money-in"]],
  [{ account: "closed" }, ["view"]],
  [{ branch: "suspended" }, ["view"]],
  [{ bank: "suspended" }, ["view"]],
  [{ account: "dormant", branch: "suspended" }, ["view"]],
])("%j allows %j", ([suspensions, allowed]) => {
  expect(allowedUnder(suspensions)).toEqual(allowed);
});
