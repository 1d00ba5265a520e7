import { randomUUID } from "node:crypto";
import { loginOf } from "./controls";

const FINDINGS = {
  accounts: 0,
  invitations: 0,
  depositsMinor: "0",
  loansMinor: "0",
  largestMinor: "0",
  sample: [],
};

/** An empty import at a stage, for tests that ask only who can reach it. Returns its id. */
export async function importAt({ id: bankId, owner }, status) {
  const id = randomUUID();
  await owner.world.db
    .insertInto("imports")
    .values({
      ...{ id, bankId, status, fileName: "accounts.csv", contentHash: id },
      uploadedBy: (await loginOf(owner)).id,
      uploadedAt: owner.world.now,
      content: Buffer.from("Name\n"),
      findings: JSON.stringify(FINDINGS),
    })
    .execute();
  return id;
}
