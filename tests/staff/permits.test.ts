import { beforeAll, describe, expect, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { viewAccount } from "~/accounts/view-account.server";
import { viewAuditTrail } from "~/controls/audit/audit-trail.server";
import { defineRole, deleteRole } from "~/staff/permits/define-role.server";
import { revokePermit } from "~/staff/permits/grant-permit.server";
import { accountRow, openBank } from "../support/banks";
import { grant, newRole, permitOf } from "../support/controls";
import { payIn, payOut, refusalOf } from "../support/money";
import { newLogin, outcomeOf, outcomesOf } from "../support/people";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, owner, accountId, neighbourId;
beforeAll(async () => {
  bank = await openBank(world);
  owner = bank.owner;
  [accountId, neighbourId] = [await bank.open(), await bank.open()];
});

/** Works at the other branch, and so starts with no reach to the two accounts. */
const outsider = () => bank.hire("staff", bank.otherBranch);

describe("a permit", () => {
  test("on a branch gives that one permission there, until it is revoked", async () => {
    const teller = await outsider();

    await grant(owner, teller, "account.deposit", { branchId: bank.mainBranch });
    expect(await outcomeOf(payIn(teller, accountId, "1"))).toBe("done");
    expect(await outcomeOf(payOut(teller, accountId, "1"))).toBe("not-permitted");

    await owner.do(revokePermit, await permitOf(teller, "account.deposit"));
    expect(await outcomeOf(payIn(teller, accountId, "1"))).toBe("not-found");
    expect(await teller.mail(/permit/)).toHaveLength(2);
  });

  test("on an account reaches no other", async () => {
    const teller = await outsider();
    const { number: accountNumber } = await accountRow(world, accountId);

    await grant(owner, teller, "staff", { accountNumber });

    expect((await teller.do(listAccounts)).accounts.rows).toMatchObject([{ id: accountId }]);
    expect(await outcomeOf(teller.do(viewAccount, { accountId }))).toBe("done");
    expect(await outcomeOf(payIn(teller, neighbourId, "1"))).toBe("not-found");
  });

  test("cannot name another bank's role, branch or account", async () => {
    const [teller, other] = [await outsider(), await openBank(world)];
    const { key } = await newRole(other.owner, "Theirs", ["audit.view"]);
    const { number: accountNumber } = await accountRow(world, await other.open());
    const granting = (...what) => outcomeOf(grant(owner, teller, ...what));

    expect(await granting(key)).toBe("not-grantable");
    expect(await granting("staff", { branchId: other.mainBranch })).toBe("not-found");
    expect(await granting("staff", { accountNumber })).toBe("no-such-account");
  });
});

describe("a bank's own role", () => {
  test("gives what it includes to any depth, and follows each edit", async () => {
    const reader = await newRole(owner, "Reader", ["account.view"]);
    const auditor = await newRole(owner, "Auditor", [reader.key, "audit.view"]);
    const person = await outsider();

    await grant(owner, person, auditor.key);
    expect(await outcomeOf(person.do(viewAuditTrail))).toBe("done");
    expect(await outcomeOf(person.do(viewAccount, { accountId }))).toBe("done");
    expect(await outcomeOf(payIn(person, accountId, "1"))).toBe("not-permitted");

    await owner.do(defineRole, { ...reader, includes: ["report.view"] });
    expect(await outcomeOf(person.do(viewAccount, { accountId }))).toBe("not-permitted");
    expect(await person.mail(/role of yours has changed/)).toHaveLength(1);
  });

  describe("among three that include one another in a line", () => {
    let low, high;
    beforeAll(async () => {
      low = await newRole(owner, "Low", ["account.view"]);
      high = await newRole(owner, "High", [(await newRole(owner, "Middle", [low.key])).key]);
    });

    test.for([
      ["include itself", () => ({ ...low, includes: [low.key] }), "Low cannot include it"],
      ["close a cycle", () => ({ ...low, includes: [high.key] }), "High includes Low"],
      ["take another's name", () => ({ name: "HIGH", includes: ["staff"] }), "called High"],
      ["take a built-in name", () => ({ name: "owner", includes: ["staff"] }), "called Owner"],
      ["be saved from an old form", () => ({ ...low, version: 7, includes: ["staff"] }), "changed"],
    ])("cannot %s", async ([, form, message]) => {
      const problem = await refusalOf(world, () => owner.do(defineRole, form()));

      expect(problem).toMatchObject({ status: 400, message: expect.stringContaining(message) });
    });

    test("is deleted only while nothing uses it", async () => {
      expect((await owner.refused(deleteRole, low)).message).toContain("including role");
      expect(await outcomeOf(owner.do(deleteRole, high))).toBe("done");
    });
  });

  test("cannot be brought into a cycle by two edits at once", async () => {
    const founder = await newLogin(world);
    const one = await newRole(founder, "One", ["staff"]);
    const other = await newRole(founder, "Other", ["staff"]);

    const outcomes = await outcomesOf([
      founder.do(defineRole, { ...one, includes: [other.key] }),
      founder.do(defineRole, { ...other, includes: [one.key] }),
    ]);

    expect(outcomes).toEqual(["done", "role-cycle"]);
  });
});
