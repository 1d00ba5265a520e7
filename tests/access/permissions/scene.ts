import { addNominee } from "~/accounts/nominees/add-nominee.server";
import { createBranch } from "~/banks/branches/create-branch.server";
import { requestReset } from "~/identity/request-reset.server";
import { recordSettlement } from "~/payments/partners/settle.server";
import { createAccountType } from "~/products/create-account-type.server";
import { inviteStaff } from "~/staff/invite-staff.server";
import { accountRow, openBank } from "../../support/banks";
import { newOperator } from "../../support/controls";
import { partner, propose, send } from "../../support/money";
import { rolesOf } from "../../support/people";
import { rowsOf, setColumns } from "../../support/sql";
import { bookRecords } from "./book-records";
import { clearingRecords } from "./clearing-records";
import { connectionRecords } from "./connection-records";
import { controlRecords, loginRecords } from "./control-records";
import { accountRecords, customerRecords, shareAccounts } from "./holder-records";
import { keyCallers } from "./key-callers";
import { loanRecords } from "./loan-records";

/** Each audience must say what each of these is answered. Keys and sharers follow from that. */
export const CALLERS = [
  "signed out",
  "no code yet",
  "holder",
  "other customer",
  "nominee",
  "staff",
  "other branch's staff",
  "manager",
  "owner",
  "other bank's owner",
  "operator",
];

/** The callers, and the records that the table's inputs name. All lie in the main branch. */
export async function setScene(world) {
  const bank = await openBank(world);
  const otherBank = await openBank(world);
  const { owner, mainBranch } = bank;

  const { holder, accountId } = await bank.customer();
  const staff = await bank.hire("staff");
  const colleague = await bank.hire("staff");
  // The owner's own password, so that only the missing code stands in this caller's way.
  const halfway = await world.person(owner.email).givePassword();

  const clearing = await clearingRecords(world, bank, otherBank);
  const { sharers, ...shared } = await shareAccounts(world, bank, accountId);
  // Only now, since the holder who has left would have taken the nominees with them.
  const nominee = world.person();
  await holder.do(addNominee, { accountId, email: nominee.email });
  await (await nominee.followLink()).signIn();

  const callers = {
    ...sharers,
    "signed out": world.person(),
    "no code yet": halfway,
    holder,
    "other customer": (await bank.customer()).holder,
    nominee,
    staff,
    "other branch's staff": await bank.hire("staff", bank.otherBranch),
    manager: await bank.hire("manager"),
    owner,
    "other bank's owner": otherBank.owner,
    operator: await newOperator(world),
  };

  const invitationTo = async (email) => (await rowsOf(world, "invitations", { email }))[0].id;
  const recruit = { name: "Recruit", email: "recruit@people.example", role: "staff" };
  await owner.do(inviteStaff, { ...recruit, branchId: mainBranch });
  await bank.open({ email: "newcomer@people.example" });
  await otherBank.open({ email: holder.email });
  await colleague.do(requestReset, { email: colleague.email });
  const spare = {
    name: "Spare",
    code: "SPARE",
    address: "3 Street",
    kind: "loan",
    interestRate: "1",
  };

  return {
    ...shared,
    ...clearing,
    ...(await serviceRecords(world, bank)),
    ...(await customerRecords(world, bank)),
    ...(await partnerRecords(world, bank, otherBank)),
    ...(await bookRecords(world, bank, callers)),
    ...(await loanRecords(world, bank, holder)),
    ...(await connectionRecords(world, bank, otherBank)),
    ...(await accountRecords(world, bank, holder, accountId)),
    keys: await keyCallers(bank, otherBank, holder, accountId),
    ...(await controlRecords(world, bank, callers, accountId)),
    ...(await loginRecords(world, bank, callers)),
    callers,
    accountant: await bank.hire("accountant"),
    bank,
    accountId,
    branchId: mainBranch,
    accountTypeId: bank.savings,
    emptyBranchId: (await owner.do(createBranch, spare)).branchId,
    unusedTypeId: (await owner.do(createAccountType, spare)).accountTypeId,
    roleId: (await rolesOf(bank, colleague))[0].id,
    staffInvitationId: await invitationTo(recruit.email),
    accountInvitationId: await invitationTo("newcomer@people.example"),
    holdersInvitationId: await invitationTo(holder.email),
    resetToken: await colleague.lastLinkToken(),
    code: await halfway.lastCode(),
  };
}

async function serviceRecords(world, bank) {
  const applicationId = await bank.open({ amount: "0" });
  await setColumns(world, "accounts", applicationId, { status: "pending-approval" });
  const uninvited = await accountRow(world, await bank.open());
  await setColumns(world, "customers", uninvited.customerId, { email: "shy@people.example" });

  return { applicationId, uninvited };
}

/** The other bank is a partner, and must still be kept from this bank's side of the partnership. */
async function partnerRecords(world, bank, otherBank) {
  const [{ partnershipId }, theirs] = await partner(bank, otherBank);
  await send(otherBank.owner, await otherBank.open(), await bank.open(), "50");
  await otherBank.owner.do(recordSettlement, { ...theirs, amount: "10" });
  const [, proposal] = await propose(await openBank(world), bank);

  return {
    partnershipId,
    proposalId: proposal.partnershipId,
    settlementId: (await rowsOf(world, "settlements"))[0].id,
    strangerBankId: (await openBank(world)).id,
  };
}
