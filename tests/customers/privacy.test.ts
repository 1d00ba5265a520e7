import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { uploadDocument } from "~/accounts/documents/upload-document.server";
import { listAccounts } from "~/accounts/list-accounts.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { eraseCustomer, setRetention } from "~/customers/erase-customer.server";
import { addIdentityDocument } from "~/customers/identity-documents.server";
import { browseCustomers } from "~/customers/list-customers.server";
import { logContact } from "~/customers/log-contact.server";
import { mergeCustomers } from "~/customers/merge-customers.server";
import { exportCustomer, exportOwnData, personalDataZip } from "~/exports/personal-data.server";
import { faultsOf } from "../support/books";
import { requested } from "../support/controls";
import { csvRecords, pdfFile } from "../support/files";
import { join } from "../support/holders";
import { approve, customerOf } from "../support/insiders";
import { bankOn } from "../support/interest";
import { moveTo, payOut, refusalOf } from "../support/money";
import { outcomeOf } from "../support/people";
import { everythingStored } from "../support/sql";

async function filesOf(person, operation, input) {
  const batches = [await person.do(operation, input)];
  while (batches.at(-1).next)
    batches.push(await person.do(operation, { ...input, ...batches.at(-1).next }));
  return unzipSync(await buffer(Readable.from(personalDataZip(batches[0], batches).body)));
}

const note = (owner, customerId, notes) =>
  owner.do(logContact, { customerId, channel: "phone", date: "2026-01-15", notes });

test("a person's data has their own records and files, and nothing of their joint holder's", async () => {
  const bank = await bankOn("2026-01-15");
  const { owner, world } = bank;
  const { holder, accountId } = await bank.customer({ identityNumber: "FIRST-77" });
  await bank.open({
    email: holder.email,
    identityNumber: "FIRST-77",
    accountTypeId: bank.loan,
    amount: "777",
  });
  await holder.do(uploadDocument, { accountId, file: pdfFile("first.pdf") });
  const partner = await join(bank, accountId, { name: "=Ben Second" });
  const { customerId } = partner;
  await owner.do(addIdentityDocument, { customerId, kind: "passport", file: pdfFile() });
  await note(owner, customerId, "Rang about a fee");
  await payOut(owner, accountId, "12.34");

  const own = await filesOf(partner, exportOwnData, { accountId });
  const text = Object.entries(own)
    .map(([name, bytes]) => name + strFromU8(bytes))
    .join();

  expect(csvRecords(Buffer.from(own["customers.csv"]))).toMatchObject([
    { Name: "'=Ben Second", Email: partner.email },
  ]);
  expect(csvRecords(Buffer.from(own["transactions.csv"])).map(({ Amount }) => Amount)).toEqual([
    "100.00",
    "-12.34",
  ]);
  const [{ File }] = csvRecords(Buffer.from(own["identity-documents.csv"]));
  expect(Buffer.from(own[File])).toEqual(Buffer.from(await pdfFile().arrayBuffer()));
  expect(text).not.toMatch(/FIRST-77|777\.00|first\.pdf|Rang about/);
  expect(
    strFromU8((await filesOf(owner, exportCustomer, { customerId }))["contacts.csv"]),
  ).toContain("Rang about a fee");
  const firsts = await filesOf(owner, exportCustomer, {
    customerId: (await customerOf(world, accountId)).id,
  });
  expect(csvRecords(Buffer.from(firsts["instalments.csv"]))).toHaveLength(12);
});

test("a merge keeps one login, never joins two, and obeys four eyes", async () => {
  const bank = await bankOn("2026-01-15");
  const { owner, world } = bank;
  const manager = await bank.hire("manager");
  const [one, two] = [await bank.customer(), await bank.customer()];
  const offline = await bank.open({ name: "Kept Name", phone: "555 0100", amount: "900" });
  const idOf = async (accountId) => (await customerOf(world, accountId)).id;
  const merging = { customerId: await idOf(offline), otherId: await idOf(one.accountId) };
  await owner.do(setFourEyes, { amount: "500" });

  const twoLogins = { ...merging, customerId: await idOf(two.accountId) };
  expect((await refusalOf(world, () => owner.do(mergeCustomers, twoLogins))).code).toBe(
    "two-logins",
  );
  await approve(owner, await requested(manager.do(mergeCustomers, merging)));

  expect(await customerOf(world, one.accountId)).toMatchObject({
    id: merging.customerId,
    name: "Kept Name",
    email: one.holder.email,
    phone: "555 0100",
  });
  expect(await one.holder.mail(/records have been joined/)).toHaveLength(1);
  expect((await one.holder.do(listAccounts)).accounts.rows.map(({ id }) => id).sort()).toEqual(
    [one.accountId, offline].sort(),
  );
  expect((await owner.do(browseCustomers)).customers.rows).toHaveLength(2);
  expect(await outcomeOf(bank.open({ customerId: merging.otherId }))).toBe("customer-merged");
  expect(await faultsOf(world)).toEqual([]);
});

test("an erasure waits for the retention period, and leaves the books and seals whole", async () => {
  const bank = await bankOn("2026-01-15");
  const { owner, world } = bank;
  const details = {
    name: "Zebedee Quill",
    identityNumber: "ZQ-998877",
    phone: "555 010 4242",
    address: "9 Quillon Row",
    dateOfBirth: "1961-07-09",
  };
  const { holder, accountId } = await bank.customer(details);
  const { id: customerId } = await customerOf(world, accountId);
  await note(owner, customerId, "Quill rang");
  await owner.do(addIdentityDocument, { customerId, kind: "passport", file: pdfFile("quill.pdf") });
  await holder.do(uploadDocument, { accountId, file: pdfFile() });
  const refusal = async () =>
    (await refusalOf(world, () => owner.do(eraseCustomer, { customerId }))).code;

  expect(await refusal()).toBe("still-a-customer");
  await moveTo(owner, accountId, "closed");
  expect(await refusal()).toBe("no-retention-period");
  await owner.do(setRetention, { years: "1" });
  await bank.skipTo("2027-01-14");
  expect(await refusal()).toBe("too-early");
  await bank.skipTo("2027-01-15");
  await owner.do(eraseCustomer, { customerId });

  // The login is the person's own, and no bank's.
  expect(await everythingStored(world, { except: ["logins"] })).not.toMatch(
    /quill|998877|010 ?4242|1961-07-09/i,
  );
  expect(await everythingStored(world, { except: ["logins", "audit_records"] })).not.toMatch(
    new RegExp(`${holder.email}|passport`),
  );
  expect((await holder.do(listAccounts)).accounts.rows).toEqual([]);
  expect(await faultsOf(world)).toEqual([]);
});
