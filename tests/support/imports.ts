import { stringify } from "csv-stringify/sync";
import writeExcelFile from "write-excel-file/node";
import { runFileJobs } from "~/host/file-worker";
import { confirmImport, uploadImport } from "~/imports/manage-imports.server";
import { viewImport } from "~/imports/view-imports.server";
import { query, rehearse } from "./sql";

const USUAL = {
  Name: "Test Customer",
  "Identity number": "ID-1",
  "Branch code": "HQ",
  "Account type": "Everyday Savings",
  Balance: "100.00",
};

/** A header and its rows. Each row gives the cells in which it differs from a sound one. */
export function tableOf(rows) {
  const header = Object.keys(Object.assign({}, USUAL, ...rows));
  return [header, ...rows.map((row) => header.map((name) => row[name] ?? USUAL[name] ?? ""))];
}

export const csvOf = (rows, options = {}) => stringify(tableOf(rows), options);

/** Strings become text cells, numbers number cells, and dates date cells. */
export const cellsOf = (table) =>
  table.map((row) => row.map((cell) => (cell === "" ? null : cell)));

export const workbookOf = (table) =>
  writeExcelFile(cellsOf(table), { dateFormat: "dd/mm/yyyy" }).toBuffer();

export const asUpload = (content) => ({ file: new File([content], "accounts.csv") });

/** Lets the worker finish, and returns the import's page. */
export async function settled({ owner }, importId) {
  await runFileJobs(owner.world.runtime, owner.world.log);
  return owner.do(viewImport, { importId });
}

export async function preview(bank, content) {
  const { importId } = await bank.owner.do(uploadImport, asUpload(content));
  return settled(bank, importId);
}

export async function confirm(bank, { id: importId }) {
  await bank.owner.do(confirmImport, { importId });
  return settled(bank, importId);
}

/** Uploads, confirms and books. Fails the test if the file is not booked. */
export async function book(bank, content) {
  const checked = await preview(bank, content);
  const page = checked.status === "ready" ? await confirm(bank, checked) : checked;
  if (page.status !== "booked")
    throw new Error(`The import is ${page.status}. ${problemsIn(page).join(" ")}`);
  return page;
}

/** Runs `work` with the whole world inside one transaction, which is then rolled back. */
export function rehearsed(world, work) {
  const { db, runtime } = world;
  return rehearse(world, (rehearsal) => {
    Object.assign(world, { db: rehearsal.db, runtime: rehearsal });
    return work();
  }).finally(() => Object.assign(world, { db, runtime }));
}

export const problemsIn = ({ problems }) =>
  problems.map(({ rowNumber, columnName, message }) =>
    [rowNumber, columnName, message].filter(Boolean).join(" | "),
  );

/** A bank's accounts, read behind row security, in the order of their old numbers. */
export const accountsOf = ({ id, owner }) =>
  query(
    owner.world,
    `select a.id, old_number, c.name, c.email, identity_number, b.code as branch, t.name as type,
            balance_minor, opened_on
     from accounts a join customers c on c.id = customer_id join branches b on b.id = branch_id
       join account_types t on t.id = account_type_id
     where a.bank_id = '${id}' order by old_number`,
  );
