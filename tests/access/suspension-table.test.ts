import { beforeAll, describe, expect, test } from "vitest";
import { perform } from "~/access/pipeline.server";
import { decideApplication } from "~/accounts/applications/decide-application.server";
import { uploadDocument } from "~/accounts/documents/upload-document.server";
import { addNominee } from "~/accounts/nominees/add-nominee.server";
import { removeNominee } from "~/accounts/nominees/remove-nominee.server";
import { changeStatus } from "~/accounts/status/change-status.server";
import { viewAccount } from "~/accounts/view-account.server";
import { deposit } from "~/counter/deposit.server";
import { reverseEntry } from "~/counter/reverse-entry.server";
import { withdraw } from "~/counter/withdraw.server";
import { transfer } from "~/payments/transfer.server";
import { readStatement } from "~/statements/statement.server";
import { accountRow, openBank } from "../support/banks";
import { pdfFile } from "../support/files";
import { payIn, payOut } from "../support/money";
import { outcomeOf } from "../support/people";
import { rehearse, rowsOf, setColumns } from "../support/sql";
import { useWorld } from "../support/world";

const MANAGERS = ["manager", "owner"];
const STAFF = ["staff", ...MANAGERS];
const ROLES = ["nominee", "holder", ...STAFF];

/** The product's rules: what works in each state, and who may move the account out of it. */
const TABLE = [
  ["active", ["view", "in", "out", "upload", "nominees"], STAFF],
  ["pending-approval", ["view", "in", "upload"], MANAGERS],
  ["kyc-required", ["view", "in", "upload"], STAFF],
  ["dormant", ["view", "in", "upload"], MANAGERS],
  ["frozen", ["view", "in"], ["owner"]],
  ["closed", ["view"], []],
  ["in a suspended branch", ["view"], []],
  ["in a suspended bank", ["view"], []],
];

const world = useWorld();
let bank, people, accountId, number, elsewhere, paidIn, paidOut, nomineeId;
beforeAll(async () => {
  bank = await openBank(world);
  const nominee = world.person();
  const customer = await bank.customer({ nomineeEmail: nominee.email });
  await (await nominee.followLink()).signIn();
  const [staff, manager] = [await bank.hire("staff"), await bank.hire("manager")];
  people = { nominee, holder: customer.holder, staff, manager, owner: bank.owner };
  ({ id: accountId, number } = await accountRow(world, customer.accountId));
  elsewhere = await accountRow(world, await bank.open({ branchId: bank.otherBranch }));
  paidIn = await payIn(staff, accountId, "1");
  paidOut = await payOut(staff, accountId, "1");
  [{ id: nomineeId }] = await rowsOf(world, "permits", { permission: "nominee" });
});

/** Each action: its column of the table, the roles that hold its permit, and how it is done. */
const ACTIONS = {
  viewing: ["view", ROLES, viewAccount],
  "a statement": ["view", ROLES, readStatement],
  "a deposit": ["in", STAFF, deposit],
  "reversing a withdrawal": ["in", MANAGERS, reverseEntry, () => paidOut],
  "a withdrawal": ["out", STAFF, withdraw],
  "a transfer": [
    "out",
    ["holder", ...STAFF],
    transfer,
    () => ({ toAccountNumber: elsewhere.number }),
  ],
  "reversing a deposit": ["out", MANAGERS, reverseEntry, () => paidIn],
  "an upload": ["upload", ["holder"], uploadDocument, () => ({ file: pdfFile() })],
  "adding a nominee": ["nominees", ["holder"], addNominee, () => ({ email: "a@people.example" })],
};

/** Each call is undone, so that the next meets the same account. */
function attempt({ sessionToken, networkAddress }, operation, fields) {
  const input = { accountId, amount: "1", reason: "Test", ...fields };
  const call = { input, sessionToken, networkAddress, requestId: "test", confirmation: {} };
  return rehearse(world, (runtime) => outcomeOf(perform(operation, call, runtime)));
}

async function expectAnswers(permitted, letThrough, operation, fields) {
  for (const role of ROLES) {
    const ifPermitted = letThrough.includes(role) ? "done" : "suspended";
    expect(await attempt(people[role], operation, fields), role).toBe(
      permitted.includes(role) ? ifPermitted : "not-permitted",
    );
  }
}

describe.for(TABLE)("an account that is %s", ([state, works, lifters]) => {
  beforeAll(async () => {
    const since = (level) => ({ suspendedAt: state.endsWith(level) ? world.now : null });
    await setColumns(world, "branches", bank.mainBranch, since("branch"));
    await setColumns(world, "banks", bank.id, since("bank"));
    await setColumns(world, "accounts", accountId, {
      status: state.startsWith("in a") ? "active" : state,
      balanceMinor: state === "closed" ? 0n : 10_000n,
    });
  });

  for (const [action, [column, permitted, operation, fields]] of Object.entries(ACTIONS)) {
    const allowed = works.includes(column);
    test(`${allowed ? "allows" : "bars"} ${action} for those who hold its permit`, () =>
      expectAnswers(permitted, allowed ? ROLES : [], operation, fields?.()));
  }

  test(`${works.includes("in") ? "takes" : "refuses"} a transfer from another branch`, async () => {
    const barred = state.endsWith("bank") ? "suspended" : "other-party-suspended";
    const fields = { accountId: elsewhere.id, toAccountNumber: number };

    expect(await attempt(bank.owner, transfer, fields)).toBe(
      works.includes("in") ? "done" : barred,
    );
  });

  test("lets its holder or a manager revoke a nominee's access", () =>
    expectAnswers(["holder", ...MANAGERS], ["holder", ...MANAGERS], removeNominee, { nomineeId }));

  test(`is moved on by ${lifters.join(", ") || "nobody"}`, () =>
    state === "pending-approval"
      ? expectAnswers(MANAGERS, lifters, decideApplication, { decision: "approve" })
      : expectAnswers(STAFF, lifters, changeStatus, {
          status: state === "active" ? "dormant" : "active",
        }));
});
