import { addCorrespondent } from "~/clearing/correspondents.server";
import { confirmStatement } from "~/clearing/statements/confirm-statement.server";
import { uploadStatement } from "~/clearing/statements/take-statement.server";
import { camtFile } from "./bank-statements";

/** A bank's account at its correspondent, for tests that need one and are about something else. */
export const OWN_ACCOUNT = {
  name: "Example Clearing Bank",
  accountNumber: "7001",
  bankCode: "123456780",
  town: "Exampleton",
  country: "US",
};
export const PAYEE_ELSEWHERE = { name: "Erika Muster", iban: "DE89370400440532013000" };

export const addOwnAccount = ({ owner, mainBranch }) =>
  owner.do(addCorrespondent, { ...OWN_ACCOUNT, branchId: mainBranch });

export const statementFile = (fields) =>
  camtFile({ account: OWN_ACCOUNT.accountNumber, currency: "USD", date: "2026-03-10", ...fields });

/** The bank's first statement, which opens at nothing. */
export async function bookFirstStatement({ owner }, entries) {
  const upload = await owner.do(uploadStatement, { file: statementFile({ entries }) });
  await owner.do(confirmStatement, upload);
}
