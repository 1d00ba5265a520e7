/**
 * Who is answered what, written from the product's rules and never from `roles.ts`.
 *
 *   allowed    the operation succeeds
 *   sign-in    401: no session
 *   code       401: the password has been given, and the code has not
 *   forbidden  403: the caller may know of the record, and may not do this to it
 *   hidden     404: the record is out of the caller's reach
 *   refused    400: the caller gets through, and there is nothing for them to do
 */
import { SIGNERS } from "./account-sharers";
import { CALLERS } from "./scene";

const CUSTOMERS = ["holder", "other customer", "nominee"];
const BRANCH_TEAM = ["staff", "manager"];
const OWNERS = ["owner", "other bank's owner"];
const EMPLOYEES = [...BRANCH_TEAM, "other branch's staff"];
const AT_A_BANK = [...CUSTOMERS, ...EMPLOYEES, ...OWNERS];
const SIGNED_IN = [...AT_A_BANK, "operator"];
const OTHER_BANKERS = ["other branch's staff", "other bank's owner"];

/** The operator is an outsider to every bank: records are hidden from them, and the rest forbidden. */
function behindSignIn(answers) {
  const all = { "sign-in": ["signed out"], code: ["no code yet"], ...answers };
  if (Object.values(answers).flat().includes("operator")) return all;
  const outsiders = answers.hidden ? "hidden" : "forbidden";
  return { ...all, [outsiders]: [...(all[outsiders] ?? []), "operator"] };
}

// Operations that name no record. Another bank's owner acts on their own bank.

export const ANYONE = { allowed: CALLERS };
export const NOBODY = { hidden: CALLERS };
export const ANY_LOGIN = behindSignIn({ allowed: SIGNED_IN });
export const ANYONE_AT_A_BANK = behindSignIn({ allowed: AT_A_BANK });
export const OPERATOR = behindSignIn({ allowed: ["operator"], forbidden: AT_A_BANK });
/** Only the holder has an authenticator, and a reset of it waiting. */
export const WHOEVER_HAS_AN_APP = behindSignIn({
  allowed: ["holder"],
  refused: SIGNED_IN.filter((caller) => caller !== "holder"),
});
export const WHOEVER_OWES_A_CODE = {
  "sign-in": ["signed out"],
  allowed: ["no code yet"],
  refused: SIGNED_IN,
};
export const ANY_SESSION = { "sign-in": ["signed out"], allowed: ["no code yet", ...SIGNED_IN] };
export const WHOEVER_HAS_THE_PASSKEY = {
  "sign-in": ["signed out"],
  allowed: ["holder"],
  refused: ["no code yet", ...SIGNED_IN.filter((caller) => caller !== "holder")],
};
export const ANY_STAFF = behindSignIn({ allowed: [...EMPLOYEES, ...OWNERS], forbidden: CUSTOMERS });
export const ANY_MANAGER = behindSignIn({
  allowed: ["manager", ...OWNERS],
  forbidden: [...CUSTOMERS, "staff", "other branch's staff"],
});
export const ANY_CUSTOMER = behindSignIn({
  allowed: CUSTOMERS,
  forbidden: [...EMPLOYEES, ...OWNERS],
});
export const ANY_OWNER = behindSignIn({ allowed: OWNERS, forbidden: [...CUSTOMERS, ...EMPLOYEES] });

// Operations on what the whole bank shares, such as an account type.

export const BANK_OWNER = behindSignIn({
  allowed: ["owner"],
  forbidden: EMPLOYEES,
  hidden: [...CUSTOMERS, "other bank's owner"],
});

/** The permit is asked for before the record is looked for, so a refusal tells nothing of it. */
export const BANK_MANAGER = behindSignIn({
  allowed: ["manager", "owner"],
  forbidden: [...CUSTOMERS, "staff", "other branch's staff"],
  hidden: ["other bank's owner"],
});

// Operations on a member of staff who reports to the manager.

export const THEIR_SUPERIORS = behindSignIn({
  allowed: ["manager", "owner"],
  forbidden: ["staff", "other branch's staff"],
  hidden: [...CUSTOMERS, "other bank's owner"],
});

// Operations on the main branch, or on something in it other than the holder's account.

export const BRANCH_STAFF = behindSignIn({
  allowed: [...BRANCH_TEAM, "owner"],
  hidden: [...CUSTOMERS, ...OTHER_BANKERS],
});
export const NO_TILLS_HERE = behindSignIn({
  refused: [...BRANCH_TEAM, "owner"],
  hidden: [...CUSTOMERS, ...OTHER_BANKERS],
});
export const BRANCH_MANAGER = behindSignIn({
  allowed: ["manager", "owner"],
  forbidden: ["staff"],
  hidden: [...CUSTOMERS, ...OTHER_BANKERS],
});
export const BRANCH_OWNER = behindSignIn({
  allowed: ["owner"],
  forbidden: BRANCH_TEAM,
  hidden: [...CUSTOMERS, ...OTHER_BANKERS],
});
export const REQUESTER = behindSignIn({
  allowed: ["staff"],
  forbidden: ["manager", "owner"],
  hidden: [...CUSTOMERS, ...OTHER_BANKERS],
});
export const EMPTY_BRANCH_OWNER = behindSignIn({
  allowed: ["owner"],
  hidden: [...CUSTOMERS, ...BRANCH_TEAM, ...OTHER_BANKERS],
});

// Operations on the holder's account, or on something that is the holder's alone.

export const ACCOUNT_VIEWERS = behindSignIn({
  allowed: ["holder", "nominee", ...BRANCH_TEAM, "owner"],
  hidden: ["other customer", ...OTHER_BANKERS],
});
export const ACCOUNT_STAFF = behindSignIn({
  allowed: [...BRANCH_TEAM, "owner"],
  forbidden: ["holder", "nominee"],
  hidden: ["other customer", ...OTHER_BANKERS],
});
export const ACCOUNT_MANAGER = behindSignIn({
  allowed: ["manager", "owner"],
  forbidden: ["holder", "nominee", "staff"],
  hidden: ["other customer", ...OTHER_BANKERS],
});
export const ACCOUNT_OWNER = behindSignIn({
  allowed: ["owner"],
  forbidden: ["holder", "nominee", ...BRANCH_TEAM],
  hidden: ["other customer", ...OTHER_BANKERS],
});
export const HOLDER_OR_STAFF = behindSignIn({
  allowed: ["holder", ...BRANCH_TEAM, "owner"],
  forbidden: ["nominee"],
  hidden: ["other customer", ...OTHER_BANKERS],
});
export const HOLDER_OR_STAFF_ALONE = behindSignIn({
  allowed: ["holder", ...BRANCH_TEAM, "owner"],
  hidden: ["other customer", "nominee", ...OTHER_BANKERS],
});
export const HOLDER_OR_MANAGER = behindSignIn({
  allowed: ["holder", "manager", "owner"],
  forbidden: ["nominee", "staff"],
  hidden: ["other customer", ...OTHER_BANKERS],
});
export const ACCOUNT_HOLDER = behindSignIn({
  allowed: ["holder"],
  forbidden: ["nominee", ...BRANCH_TEAM, "owner"],
  hidden: ["other customer", ...OTHER_BANKERS],
});
export const HOLDER_ALONE = behindSignIn({
  allowed: ["holder"],
  hidden: ["other customer", "nominee", ...EMPLOYEES, ...OWNERS],
});
/** The holder has uploaded the batch. Its file is their own, so the other signers do not find it. */
const keptFromSigners = (audience) => ({ ...audience, hidden: [...audience.hidden, ...SIGNERS] });
export const SENDER = keptFromSigners(ACCOUNT_HOLDER);
export const SENDER_OR_STAFF = keptFromSigners(HOLDER_OR_STAFF);
/** The holder has asked for the signature. */
export const FIRST_SIGNER = {
  ...ACCOUNT_HOLDER,
  forbidden: [...ACCOUNT_HOLDER.forbidden, ...SIGNERS],
};
export const ANOTHER_SIGNER = {
  ...ACCOUNT_HOLDER,
  allowed: SIGNERS,
  forbidden: [...ACCOUNT_HOLDER.forbidden, "holder"],
};
/** The account is theirs, so a child sees more of it than a nominee does. */
export const evenAChild = (audience) => ({ ...audience, allowed: [...audience.allowed, "child"] });
/** Only the owner reaches the branch that the account would move to. */
export const BOTH_BRANCHES_MANAGER = EMPTY_BRANCH_OWNER;
export const ANYONE_WHO_PAYS = behindSignIn({
  allowed: ["holder", "other customer", ...EMPLOYEES, ...OWNERS],
  forbidden: ["nominee"],
});

// Operations on a loan of the holder's, which has no nominee.

export const LOAN_STAFF = behindSignIn({
  allowed: [...BRANCH_TEAM, "owner"],
  forbidden: ["holder"],
  hidden: ["other customer", "nominee", ...OTHER_BANKERS],
});
export const LOAN_MANAGER = behindSignIn({
  allowed: ["manager", "owner"],
  forbidden: ["holder", "staff"],
  hidden: ["other customer", "nominee", ...OTHER_BANKERS],
});
