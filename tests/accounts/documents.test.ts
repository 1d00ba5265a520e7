import { beforeAll, expect, test } from "vitest";
import { listDocuments, listWaitingDocuments } from "~/accounts/documents/list-documents.server";
import { reviewDocument } from "~/accounts/documents/review-document.server";
import { uploadDocument } from "~/accounts/documents/upload-document.server";
import { accountRow, openBank } from "../support/banks";
import { pdfFile, SAMPLES } from "../support/files";
import { moveTo, refusalOf } from "../support/money";
import { outcomeOf } from "../support/people";
import { rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, holder, accountId;
beforeAll(async () => {
  bank = await openBank(world);
  ({ holder, accountId } = await bank.customer());
  await moveTo(bank.owner, accountId, "kyc-required");
});

const upload = (file) => holder.do(uploadDocument, { accountId, file });
const statusNow = async () => (await accountRow(world, accountId)).status;

async function uploadAndReview(fileName, answer) {
  await upload(pdfFile(fileName));
  const [{ id: documentId }] = await rowsOf(world, "documents", { fileName });
  await bank.owner.do(reviewDocument, { documentId, ...answer });
  return documentId;
}

test.for([
  ["pdf", "application/pdf"],
  ["png", "image/png"],
  ["jpg", "image/jpeg"],
])("a %s is recognised by its content, whatever it is called", async ([kind, contentType]) => {
  await upload(new File([SAMPLES[kind]], "../scans/card.html", { type: "text/html" }));

  expect(await rowsOf(world, "documents", { fileName: `card.${kind}` })).toMatchObject([
    { contentType, content: SAMPLES[kind] },
  ]);
});

test.for([
  ["a page called a PDF", "<html>%PDF- %%EOF", /not a PDF, PNG or JPEG/],
  ["an empty file", "", /empty/],
  ["a cut-off file", "%PDF-1.7 and no more", /ends too early/],
])("%s gets its own message, and is not kept", async ([, content, message]) => {
  const file = new File([content], "scan.pdf", { type: "application/pdf" });

  expect((await refusalOf(world, () => upload(file))).fields.file).toMatch(message);
});

test("a file sent twice waits once, in the queue of its own branch", async () => {
  await Promise.all([upload(pdfFile("twice.pdf")), upload(pdfFile("twice.pdf"))]);
  const queueOf = async (person) =>
    (await person.do(listWaitingDocuments)).documents.rows.filter(
      ({ fileName }) => fileName === "twice.pdf",
    );

  expect(await queueOf(bank.owner)).toHaveLength(1);
  expect(await queueOf(await bank.hire("staff", bank.otherBranch))).toEqual([]);
});

test("asking again tells the holder what is needed, and leaves the status", async () => {
  const note = "The photo is blurred";

  const id = await uploadAndReview("blurred.pdf", { decision: "ask-again", note, activate: "on" });

  expect((await holder.mail(/send another document/))[0].text).toContain(note);
  expect((await holder.do(listDocuments, { accountId })).documents).toContainEqual(
    expect.objectContaining({ id, status: "returned", note }),
  );
  expect(await statusNow()).toBe("kyc-required");
});

test("accepting a document ends KYC required, and is done once", async () => {
  const documentId = await uploadAndReview("sharp.pdf", { decision: "accept", activate: "on" });

  expect(await statusNow()).toBe("active");
  expect(await outcomeOf(bank.owner.do(reviewDocument, { documentId, decision: "accept" }))).toBe(
    "already-reviewed",
  );
});

test("accepting a document lifts no other suspension", async () => {
  await moveTo(bank.owner, accountId, "dormant");

  await uploadAndReview("late.pdf", { decision: "accept", activate: "on" });

  expect(await statusNow()).toBe("dormant");
});
