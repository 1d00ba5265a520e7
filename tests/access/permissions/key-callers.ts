/** Keys as callers. What each is answered follows from what the table says of people. */
import { tokenProof } from "~/access/caller/keys.server";
import { askForDocuments } from "~/accounts/documents/upload-by-link.server";
import { newKey, newServiceKey, uploadToken } from "../../support/keys";
import { PUBLIC_URL } from "../../support/world";

const unlessHidden = (answer) => (answer === "hidden" ? "hidden" : "forbidden");

/** `as` gives a kind of person's answer to the operation called `name`. */
const RULES = {
  // The Staff role, on the whole bank. The waiting request is not its own to withdraw, and it has no till.
  "site key": (as, name) =>
    as("staff") === "allowed" && name !== "approval.withdraw" && !name.startsWith("till.")
      ? "allowed"
      : unlessHidden(as("owner")),
  "other branch's key": (as) => as("other branch's staff"),
  "service key": (as, name) =>
    ["account.deposit", "account.deposit.form"].includes(name)
      ? "allowed"
      : unlessHidden(as("owner")),
  "public key": (as, name) =>
    ["bank.list-public-branches", "bank.list-public-rates"].includes(name)
      ? "allowed"
      : unlessHidden(as("owner")),
  // It reaches its one account, as a nominee does, and what the whole bank shares.
  "link key": (as, name) =>
    ["document.upload", "document.upload.form"].includes(name)
      ? "allowed"
      : unlessHidden(as("nominee") === "hidden" ? as("other branch's staff") : "forbidden"),
  "other bank's key": (as) =>
    as("other bank's owner") === "allowed" ? as("staff") : as("other bank's owner"),
};

export const KEY_CALLERS = Object.keys(RULES);

export function answerForKey(caller, audience, { name, kind }) {
  const as = (person) => Object.keys(audience).find((answer) => audience[answer].includes(person));
  // To whatever concerns a login, a key is nobody, and it has no home page or tills.
  if (kind === "login") return as("signed out");
  return ["site.find-home", "till.list"].includes(name) ? "forbidden" : RULES[caller](as, name);
}

/** Signatures have tests of their own, so here a key's proof is taken as read. */
const proved = ({ kind, keyId }) => ({ key: { kind, keyId, shows: () => true } });

export async function keyCallers(bank, otherBank, holder, accountId) {
  const { owner } = bank;
  await owner.do(askForDocuments, { accountId });
  return {
    "site key": proved(await newKey(owner)),
    "other branch's key": proved(await newKey(owner, { branchId: bank.otherBranch })),
    "service key": proved(await newServiceKey(owner)),
    // Listed for the portal's own origin, so that nothing but its permits stands in its way.
    "public key": {
      ...proved(await newKey(owner, { kind: "public", origins: PUBLIC_URL })),
      origin: PUBLIC_URL,
    },
    "link key": { key: tokenProof("link", await uploadToken(holder)) },
    "other bank's key": proved(await newKey(otherBank.owner)),
  };
}
