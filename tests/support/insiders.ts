import { decideApproval } from "~/controls/approvals/decide-approval.server";
import { editCustomer } from "~/customers/edit-customer.server";
import { addOwner } from "~/staff/administer-staff.server";
import { accountRow, openBank } from "./banks";
import { about } from "./controls";
import { outcomeOf } from "./people";
import { rowsOf } from "./sql";

/** A bank with a teller and a manager at its main branch. */
export async function staffedBank(world) {
  const bank = await openBank(world);
  return Object.assign(bank, {
    teller: await bank.hire("staff"),
    manager: await bank.hire("manager"),
  });
}

export async function coOwnerOf(bank) {
  const person = await bank.hire("manager");
  await bank.owner.do(addOwner, await about(person));
  return person;
}

export async function customerOf(world, accountId) {
  const { customerId } = await accountRow(world, accountId);
  return (await rowsOf(world, "customers", { id: customerId }))[0];
}

/** Sends the customer's form as it stands, but for `changes`. */
export async function editHolder(person, accountId, changes, call) {
  const { id, name, identityNumber, email, version } = await customerOf(person.world, accountId);
  const form = { customerId: id, name, identityNumber, email: email ?? undefined, version };
  return person.do(editCustomer, { ...form, ...changes }, call);
}

export const approve = (person, request) =>
  person.do(decideApproval, { ...request, decision: "approve" });

/** As `outcomeOf`, or "waits" if the call has been put before a second person. */
export const fateOf = (call) =>
  outcomeOf(call).catch((error) => (error.approvalId ? "waits" : Promise.reject(error)));

/** Somebody whose address is this person's with a +tag. */
export const twinOf = ({ world, email }) => world.person(email.replace("@", "+private@"));
