import { beforeAll, beforeEach, expect, test } from "vitest";
import { tokenProof } from "~/access/caller/keys.server";
import { askForDocuments, viewUploadForm } from "~/accounts/documents/upload-by-link.server";
import { uploadDocument } from "~/accounts/documents/upload-document.server";
import { editCustomer } from "~/customers/edit-customer.server";
import { revokePermit } from "~/staff/permits/grant-permit.server";
import { accountRow, openBank } from "../support/banks";
import { grant, permitOf } from "../support/controls";
import { pdfFile } from "../support/files";
import { ApiClient, uploadToken } from "../support/keys";
import { moveTo } from "../support/money";
import { outcomeOf } from "../support/people";
import { everythingStored, rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, holder, accountId, token;
beforeAll(async () => {
  bank = await openBank(world);
});
beforeEach(async () => {
  holder = world.person();
  accountId = await bank.open({ email: holder.email });
  await moveTo(bank.owner, accountId, "kyc-required");
  token = await uploadToken(holder);
});

const upload = (link = token, to = accountId) =>
  outcomeOf(
    holder.do(
      uploadDocument,
      { accountId: to, file: pdfFile() },
      { key: tokenProof("link", link) },
    ),
  );

test("a holder who is asked for documents uploads them without signing in", async () => {
  expect(await upload()).toBe("done");
  expect(await rowsOf(world, "documents", { accountId })).toMatchObject([{ status: "waiting" }]);
});

test("its page shows no more than the mail did, and its token is not stored", async () => {
  const { number } = await accountRow(world, accountId);

  const page = await holder.do(viewUploadForm, { accountId }, { key: tokenProof("link", token) });

  expect(page).toEqual({ bankName: bank.name, ending: number.slice(-4), barredBy: null });
  expect(await everythingStored(world)).not.toContain(token);
});

test("it is good for no other account, with no other token, and not as a bearer token", async () => {
  const asService = new ApiClient(world, { kind: "service", secret: token });

  expect(await upload(token, await bank.open())).toBe("not-found");
  expect(await upload(`${token}x`)).toBe("link-spent");
  expect((await asService.get(`/accounts/${accountId}`)).verdict).toBe("401 bad-key");
});

test("a new link replaces the old", async () => {
  await bank.owner.do(askForDocuments, { accountId });

  expect([await upload(), await upload(await uploadToken(holder))]).toEqual(["link-spent", "done"]);
});

test("it works when sent by somebody who may change a status but not review", async () => {
  const [clerk, asked] = [await bank.hire("staff"), world.person()];
  await grant(bank.owner, clerk, "account.change-status");
  await bank.owner.do(revokePermit, await permitOf(clerk, "staff"));
  const otherId = await bank.open({ email: asked.email });

  await moveTo(clerk, otherId, "kyc-required");

  expect(await upload(await uploadToken(asked), otherId)).toBe("done");
});

test("a frozen account takes no documents through it", async () => {
  await moveTo(bank.owner, accountId, "frozen");

  expect(await upload()).toBe("suspended");
});

test("it ends when the customer's email is changed", async () => {
  const { customerId } = await accountRow(world, accountId);
  const details = { name: "Test", identityNumber: "X-1", email: world.person().email, version: 1 };

  await bank.owner.do(editCustomer, { customerId, ...details });

  expect(await upload()).toBe("link-spent");
});

test("it lasts seven days", async () => {
  world.pass({ days: 7, seconds: -1 });
  expect(await upload()).toBe("done");
  world.pass({ seconds: 1 });
  expect(await upload()).toBe("link-spent");
});
