import { chargeFee } from "~/accounts/fees/fees-by-hand.server";
import { placeHold } from "~/accounts/spending/holds.server";
import { attachToJournal } from "~/books/attachments.server";
import { closeTill } from "~/counter/tills/close-till.server";
import { openTill, setTills } from "~/counter/tills/use-till.server";
import { createAccountType } from "~/products/create-account-type.server";
import { addFee } from "~/products/fees/fees.server";
import { journal, payCheque } from "../../support/books";
import { pdfFile } from "../../support/files";
import { behindOurBack } from "../../support/seals";
import { rowsOf, setColumns } from "../../support/sql";

/** What the books and the counter act on. Tills are used at the main branch only while this runs. */
export async function bookRecords(world, bank, { staff, holder }) {
  const { owner, mainBranch: branchId } = bank;
  const idOf = async (table, where) =>
    (await rowsOf(world, table, { bankId: bank.id, ...where }))[0].id;
  const typeOf = (terms) =>
    owner.do(createAccountType, { kind: "investment", interestRate: "0", ...terms });

  const { entryId } = await journal(bank, "1100", "3000", "500");
  await owner.do(attachToJournal, { entryId, file: pdfFile() });
  const current = await typeOf({ name: "Current", overdraftRate: "10" });
  const accountId = await bank.open(current);
  await owner.do(chargeFee, { accountId, amount: "500" });
  const shares = await typeOf({ name: "Shares", shares: "on" });
  const sharesId = await bank.open(shares);
  // The scene has one day, and a dividend is for days that have ended.
  await behindOurBack(
    world,
    `update lines set value_date = '2026-01-01' where account_id = '${sharesId}'`,
  );
  const fixed = await typeOf({ name: "Term", termMonths: 6 });

  await owner.do(setTills, { branchId, on: "on" });
  const { tillId: closedTillId } = await staff.do(openTill, { branchId, amount: "5" });
  await staff.do(closeTill, { tillId: closedTillId });
  const { tillId } = await staff.do(openTill, { branchId, amount: "5" });
  await setColumns(world, "branches", branchId, { hasTills: false });

  return {
    journal: { entryId, attachmentId: await idOf("attachments"), reason: "Slip" },
    chartAccountId: await idOf("chartAccounts", { book: "rent" }),
    currentId: accountId,
    sharesTypeId: shares.accountTypeId,
    holdersDepositId: await bank.open({
      ...fixed,
      customerId: await idOf("customers", { email: holder.email }),
    }),
    ...(await owner.do(addFee, { ...current, name: "Fee", event: "withdrawal", amount: "1" })),
    ...(await owner.do(placeHold, { accountId, amount: "1", reason: "Order" })),
    owedFeeId: await idOf("owedFees"),
    chequeId: (await payCheque(owner, await bank.open(), "5")).chequeId,
    tillId,
    closedTillId,
  };
}
