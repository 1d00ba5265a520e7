import { uploadDocument } from "~/accounts/documents/upload-document.server";
import { chargeFee } from "~/accounts/fees/fees-by-hand.server";
import { changeStatus } from "~/accounts/status/change-status.server";
import { revokeKey } from "~/api/keys/manage-keys.server";
import { createWebhook } from "~/api/webhooks/manage-webhooks.server";
import { addHoliday } from "~/banks/calendar.server";
import { attachToJournal } from "~/books/attachments.server";
import { makePaymentFile } from "~/clearing/make-file.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { setLimits } from "~/controls/approvals/set-limits.server";
import { addBankNetwork } from "~/controls/policy/bank-networks.server";
import { addExemption } from "~/controls/policy/sign-in-policy.server";
import { openTill, setTills } from "~/counter/tills/use-till.server";
import { addIdentityDocument } from "~/customers/identity-documents.server";
import { logContact } from "~/customers/log-contact.server";
import { markRelated } from "~/customers/related.server";
import { viewAsCustomer } from "~/customers/view-as-customer.server";
import { addOwnNetwork } from "~/identity/settings/own-networks.server";
import { logLoanContact } from "~/lending/arrears/chase.server";
import { rescheduleLoan } from "~/lending/arrears/reschedule.server";
import { askForSecurity } from "~/lending/security/ask-security.server";
import { noteCollateral } from "~/lending/security/collateral.server";
import { setUpOrder } from "~/payments/orders/set-up-order.server";
import { payOutside } from "~/payments/outside/pay-outside.server";
import { transfer } from "~/payments/transfer.server";
import { createAccountType } from "~/products/create-account-type.server";
import { issueDailySeal } from "~/seals/daily-seal.server";
import { askForCheck } from "~/seals/manage-seals.server";
import { sealWaiting } from "~/seals/seal-records.server";
import { setAlerts } from "~/statements/alerts/set-alerts.server";
import { accountRow, openBank } from "../support/banks";
import { preview } from "../support/batches";
import { giveFee, journal, payCheque } from "../support/books";
import { about, enrol, newRole, requested } from "../support/controls";
import { addDevice } from "../support/device";
import { pdfFile } from "../support/files";
import { couple, toSign } from "../support/holders";
import { importAt } from "../support/imports-by-sql";
import { SHORT_LOAN, withCalendar } from "../support/interest";
import { newKey } from "../support/keys";
import { payIn, payOut } from "../support/money";
import { addOwnAccount, bookFirstStatement, PAYEE_ELSEWHERE } from "../support/own-account";
import { rowsOf } from "../support/sql";

/** A bank that has a row in every table. */
export async function busyBank(world, bankName) {
  const bank = await openBank(world, { bankName });
  const customer = await customerOf(bank);
  await useConnections(bank, customer);
  await useTerms(withCalendar(world, bank));
  await useBooks(bank);
  await useHolders(bank);
  await useOtherBanks(bank);
  await useControls(bank, customer);
  await useSeals(bank);
  return { bank, ...customer };
}

async function useConnections(bank, { accountId }) {
  const { world } = bank.owner;
  await (await newKey(bank.owner)).get("/accounts");
  // Nothing is sent to it: no worker runs here.
  world.runtime.site.webhookNetworks = ["127.0.0.1"];
  await bank.owner.do(createWebhook, { url: "http://127.0.0.1/hooks", events: "account.opened" });

  const ofImport = { bankId: bank.id, importId: await importAt(bank, "booked") };
  const insert = (table, row) =>
    world.db
      .insertInto(table)
      .values({ ...ofImport, ...row })
      .execute();
  await insert("importProblems", { position: 1, message: "Enter a name." });
  await insert("heldInvitations", { accountId, role: "holder", email: "held@people.example" });
}

async function useTerms(bank) {
  const [{ owner, world }, accountId] = [bank, await bank.openOn(SHORT_LOAN, "100")];
  const { number: accountNumber } = await accountRow(world, await bank.open());
  await owner.do(askForSecurity, { accountId, accountNumber, amount: "1" });
  await owner.do(noteCollateral, { accountId, note: "A cart", file: pdfFile() });
  await owner.do(rescheduleLoan, { accountId, instalments: "2", reason: "Flood" });
  const promise = { promisedAmount: "1", promisedBy: "2099-01-01" };
  await owner.do(logLoanContact, { accountId, channel: "phone", notes: "Rang", ...promise });
  const typeId = await bank.type({ interestRate: "1" });
  await bank.open({ accountTypeId: typeId });
  await bank.editType(typeId, { interestRate: "2" });
}

async function useControls(bank, { holder, accountId, customerId }) {
  const { owner } = bank;
  const network = { name: "Office", range: "203.0.113.0/24" };
  const manager = await bank.hire("manager");
  await owner.do(setFourEyes, { amount: "1000" });
  await requested(payIn(owner, accountId, "2000"));
  await newRole(owner, "Auditor", ["audit.view"]);
  await owner.do(addBankNetwork, network);
  await owner.do(addExemption, { email: holder.email, reason: "Has no phone" });
  await owner.do(viewAsCustomer, { customerId, reason: "Support call", where: "window" });
  await holder.do(addOwnNetwork, network);
  await enrol(holder);
  await owner.do(setLimits, { dailyTotal: "1000" });
  await payOut(owner, await bank.open(), "1");
  await owner.do(markRelated, await about(manager, { customerId, relation: "relative" }));
  await addDevice(manager);
}

async function useHolders(bank) {
  const { owner, id: bankId } = bank;
  const { holder, partner, accountId } = await couple(bank);
  const payee = await accountRow(owner.world, await bank.open());
  const form = { accountId, toAccountNumber: payee.number, amount: "1" };
  await holder.do(transfer, { ...form, saveAs: "Rent" });
  await toSign(holder.do(transfer, { ...form, amount: "500" }));
  await holder.do(setAlerts, { accountId, statement: "on" });
  await owner.do(addIdentityDocument, {
    customerId: partner.customerId,
    kind: "passport",
    file: pdfFile(),
  });
  const { orderId } = await holder.do(setUpOrder, {
    ...form,
    frequency: "weekly",
    start: "2027-01-01",
  });
  await owner.world.db
    .insertInto("orderPayments")
    .values({ bankId, orderId, dueOn: "2026-01-01", failure: "None" })
    .execute();
}

async function useOtherBanks(bank) {
  await addOwnAccount(bank);
  await bank.owner.do(payOutside, {
    ...PAYEE_ELSEWHERE,
    accountId: await bank.open(),
    amount: "7",
  });
  await bank.owner.do(makePaymentFile);
  await bookFirstStatement(bank, [{ amount: "-7.00" }]);
}

async function useSeals({ id: bankId, owner }) {
  await sealWaiting(owner.world.runtime);
  await owner.world.person().do(issueDailySeal, { bankId }, { fromHost: true });
  await owner.do(askForCheck);
}

export async function customerOf(bank) {
  const { world } = bank.owner;
  const { holder, accountId } = await bank.customer({ nomineeEmail: world.person().email });
  const change = { accountId, status: "kyc-required", reason: "Passport expired" };
  await bank.owner.do(changeStatus, change, { idempotencyKey: accountId });
  const [{ id: customerId, loginId }] = await rowsOf(world, "customers", { email: holder.email });
  await holder.do(uploadDocument, { accountId, file: pdfFile() });
  await bank.owner.do(logContact, { customerId, channel: "phone", notes: "Asked for a passport" });
  return { holder, accountId, customerId, loginId };
}

async function useBooks(bank) {
  const { owner, mainBranch: branchId, id: bankId } = bank;
  const { accountTypeId } = await owner.do(createAccountType, {
    name: "Taxed",
    kind: "investment",
    interestRate: "1",
    taxRate: "10",
  });
  const accountId = await bank.open({ accountTypeId });
  await giveFee(bank, accountTypeId, "withdrawal", { amount: "1" });
  await owner.do(chargeFee, { accountId, amount: "500" });
  await payCheque(owner, accountId, "5");
  await owner.do(attachToJournal, {
    ...(await journal(bank, "1100", "3000", "5")),
    file: pdfFile(),
  });
  await owner.do(addHoliday, { day: "2026-12-25", name: "Midwinter" });
  await owner.do(setTills, { branchId: bank.otherBranch, on: "on" });
  await owner.do(openTill, { branchId: bank.otherBranch, amount: "5" });

  const { number } = await accountRow(owner.world, accountId);
  await preview(owner, number, [[number, "1"]]);
  await owner.do(revokeKey, { keyId: (await newKey(owner)).keyId });

  // These come only with days that have ended.
  const insert = (table, row) =>
    owner.world.db
      .insertInto(table)
      .values({ bankId, accountTypeId, ...row })
      .execute();
  const day = "2026-01-31";
  await insert("accruals", { branchId, monthEnd: day, payableMinor: 1n, receivableMinor: 0n });
  await owner.world.db
    .insertInto("provisions")
    .values({ bankId, branchId, monthEnd: day, wantedMillionths: "0" })
    .execute();
  await insert("dividends", {
    firstDay: day,
    lastDay: day,
    paidOn: day,
    rate: "1",
    totalMinor: 1n,
  });
}
