import { addHolder } from "~/accounts/holders/add-holder.server";
import { setMandate } from "~/accounts/holders/set-mandate.server";
import { giveSignature } from "~/accounts/holders/signatures.server";

let serial = 0;

/** Adds somebody new to an account, who accepts and signs in. They get their `customerId`. */
export async function join(bank, accountId, fields = {}) {
  const person = bank.owner.world.person();
  const form = {
    name: `Second Person ${++serial}`,
    identityNumber: `JOINT-${serial}`,
    email: person.email,
  };
  const { customerId } = await bank.owner.do(addHolder, { accountId, ...form, ...fields });
  await (await person.followLink()).signIn();
  return Object.assign(person, { customerId });
}

/** An account of 1,000.00 with two holders, who must both sign above 100.00. */
export async function couple(bank) {
  const { holder, accountId } = await bank.customer({ amount: "1000" });
  const partner = await join(bank, accountId);
  await bank.owner.do(setMandate, { accountId, amount: "100" });
  return { holder, partner, accountId };
}

/** The request that a call becomes. Fails the test if it goes through, or waits for staff. */
export async function toSign(call) {
  const { address, approvalId, message } = await call.then(
    () => ({ message: "It went through" }),
    (held) => held,
  );
  if (!address?.startsWith("/signatures/"))
    throw new Error(`No signature was asked for: ${message}`);
  return { signatureId: approvalId };
}

export const sign = (person, request) =>
  person.do(giveSignature, { ...request, decision: "approve" });
