import { uploadDocument } from "~/accounts/documents/upload-document.server";
import { addHolder } from "~/accounts/holders/add-holder.server";
import { removeHolder } from "~/accounts/holders/remove-holder.server";
import { setMandate } from "~/accounts/holders/set-mandate.server";
import { addNominee } from "~/accounts/nominees/add-nominee.server";
import { setRetention } from "~/customers/erase-customer.server";
import { addIdentityDocument } from "~/customers/identity-documents.server";
import { setUpOrder } from "~/payments/orders/set-up-order.server";
import { payOutside } from "~/payments/outside/pay-outside.server";
import { transfer } from "~/payments/transfer.server";
import { accountRow } from "../../support/banks";
import { requested } from "../../support/controls";
import { pdfFile } from "../../support/files";
import { payIn } from "../../support/money";
import { PAYEE_ELSEWHERE } from "../../support/own-account";
import { rowsOf, setColumns } from "../../support/sql";
import { batchRecords } from "./batch-records";

/**
 * A holder cannot be a child too, so the guardian and the child have an account of their own. The
 * joint holder is its second guardian, and has done there what the holder has done on theirs.
 */
export async function shareAccounts(world, bank, accountId) {
  const join = async (accountId, role) => {
    const person = world.person();
    const details = { name: `Test ${role}`, identityNumber: `ID-${person.email.split("@")[0]}` };
    const added = await bank.owner.do(addHolder, {
      accountId,
      role,
      ...details,
      email: person.email,
    });
    await (await person.followLink()).signIn();
    return [person, added.customerId];
  };
  const [joint, jointId] = await join(accountId, "joint");
  const [signatory, signatoryId] = await join(accountId, "signatory");

  const [former, formerId] = await join(accountId, "joint");
  await bank.open({ customerId: formerId });
  await bank.owner.do(removeHolder, { accountId, customerId: formerId });

  const { holder: child, accountId: childsId } = await bank.customer({ dateOfBirth: "2015-06-01" });
  const [guardian] = await join(childsId, "guardian");
  await bank.owner.do(addHolder, { accountId: childsId, customerId: jointId, role: "guardian" });
  const aunt = world.person();
  await joint.do(addNominee, { accountId: childsId, email: aunt.email });
  await aunt.followLink();
  const childs = await accountRecords(world, bank, joint, childsId);

  return {
    sharers: { "joint holder": joint, signatory, guardian, child, "former holder": former },
    instead: { guardian: childs, child: childs },
    signatoryId,
  };
}

/** What lies under one shared account, all of it made by `author`. */
export async function accountRecords(world, bank, author, accountId) {
  const idOf = async (table, where) => (await rowsOf(world, table, { accountId, ...where }))[0].id;
  await author.do(uploadDocument, { accountId, file: pdfFile() });
  await author.do(addNominee, { accountId, email: "cousin@people.example" });
  await bank.owner.do(setMandate, { accountId, amount: "50" });
  const batches = await batchRecords(world, bank, author, accountId);
  const payment = { accountId, toAccountNumber: batches.batchPayee };
  const order = { ...payment, amount: "1", frequency: "once", start: "2026-03-10" };

  return {
    ...batches,
    accountId,
    order,
    orderId: (await author.do(setUpOrder, order)).orderId,
    paymentId: (await author.do(payOutside, { ...PAYEE_ELSEWHERE, accountId, amount: "1" }))
      .paymentId,
    entryId: (await payIn(bank.owner, accountId, "5")).entryId,
    signatureId: (await requested(author.do(transfer, { ...payment, amount: "60" }))).approvalId,
    documentId: await idOf("documents"),
    nomineeId: await idOf("permits", { permission: "nominee" }),
    nomineeInvitationId: await idOf("invitations", { role: "nominee" }),
  };
}

/** Two records of one customer, one with a passport, and a customer who left long ago. */
export async function customerRecords(world, bank) {
  const open = async () => accountRow(world, await bank.open({ amount: "0" }));
  const [{ customerId }, twin, gone] = [await open(), await open(), await open()];
  await bank.owner.do(addIdentityDocument, { customerId, kind: "passport", file: pdfFile() });
  await bank.owner.do(setRetention, { years: "1" });
  await setColumns(world, "accounts", gone.id, {
    status: "closed",
    openedAt: new Date("2020-01-01"),
  });

  return {
    twins: { customerId, otherId: twin.customerId },
    passport: { customerId, documentId: (await rowsOf(world, "identityDocuments"))[0].id },
    goneId: gone.customerId,
  };
}
