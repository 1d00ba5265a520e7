import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";
import { downloadDocument } from "~/accounts/documents/download-document.server";
import { listWaitingDocuments } from "~/accounts/documents/list-documents.server";
import { listAccounts } from "~/accounts/list-accounts.server";
import { Actor, Stage } from "~/host/demo/actor";
import { checkBooks } from "~/ledger/check-books.server";

export const KEPT_FOLDER = fileURLToPath(new URL("../backups/", import.meta.url));
export const KEPT_SECRET_KEY = "the public key of the demo backups under tests";

/** Each release's backup of the demo, with the time at which it stands and its figures then. */
export const keptBackups = () =>
  readdirSync(KEPT_FOLDER)
    .filter((file) => file.endsWith(".backup.gz"))
    .map((file) => ({
      file,
      path: KEPT_FOLDER + file,
      ...JSON.parse(readFileSync(KEPT_FOLDER + file.replace(/backup\.gz$/, "json"), "utf8")),
    }));

/** The same releases, each with its data folder and its list of promises. */
export const keptReleases = () =>
  keptBackups().map((backup) => {
    const stem = backup.path.replace(/\.backup\.gz$/, "");
    return {
      ...backup,
      version: backup.file.replace(/\.backup\.gz$/, ""),
      dataFolder: `${stem}.data.tar.br`,
      promised: readFileSync(`${stem}.promises.txt`, "utf8").trimEnd().split(/\r?\n/),
    };
  });

export function packFolder(folder, path) {
  const left = ["--exclude=./programs", "--exclude=./postgres.log"];
  const tar = execFileSync("tar", ["-cf", "-", ...left, "-C", folder, "."], { maxBuffer: 2 ** 30 });
  const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };
  writeFileSync(path, brotliCompressSync(tar, { params }));
}

export function unpackFolder(path, folder) {
  const input = brotliDecompressSync(readFileSync(path));
  execFileSync("tar", ["-xf", "-", "--no-same-owner", "-C", folder], { input });
}

/** What the books' check says, and what the banks' owners see once they have signed in. */
export async function figuresOf(runtime, now) {
  const { faults, counts } = await checkBooks(runtime.db);
  const figures = { faults, entries: Number(counts.entries), accounts: {}, documents: {} };

  for (const email of ["owner@harbour.example", "owner@valley.example"]) {
    const owner = new Actor(new Stage(runtime, new Date(now)), email);
    const { accounts } = await owner.do(listAccounts);
    for (const { number, holderName, status, balance } of accounts.rows)
      figures.accounts[number] = `${holderName}, ${status}, ${balance.amount}`;

    const { documents } = await owner.do(listWaitingDocuments);
    for (const { id } of documents.rows) {
      const { content } = await owner.do(downloadDocument, { documentId: id });
      figures.documents[id] = createHash("sha256").update(content).digest("hex");
    }
  }
  return figures;
}
