/** Those who share an account as callers. What each is answered follows from its holder and its nominee. */

/** A nominee has the one account too, so what they cannot reach is the holder's own, and is not shared. */
const signer = (as) =>
  ["hidden", "refused"].includes(as("nominee")) ? as("nominee") : as("holder");

const RULES = {
  "joint holder": signer,
  signatory: signer,
  guardian: signer,
  child: (as) => as("nominee"),
  "former holder": (as) => as("other customer"),
};

export const SHARERS = Object.keys(RULES);
export const SIGNERS = ["joint holder", "signatory", "guardian"];

/** An audience names one of them only where the rules make an exception. */
export function answerForSharer(caller, audience) {
  const as = (person) => Object.keys(audience).find((answer) => audience[answer].includes(person));
  return as(caller) ?? RULES[caller](as);
}
