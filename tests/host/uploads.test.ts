import { beforeAll, expect, test } from "vitest";
import { runSql } from "../support/databases";
import { SAMPLES } from "../support/files";
import { useBank, usePortal } from "../support/use-portal";

const TEN_MIB = 10 * 1024 * 1024;

const portal = usePortal();
const bank = useBank(portal);
let holder, account;
beforeAll(async () => {
  ({ holder, account } = await bank.customer());
});

const pdfOf = (size) => Buffer.concat([SAMPLES.pdf], size);
const upload = (bytes, name) => holder.upload(`${account}/documents`, new File([bytes], name));
const stored = (name) =>
  runSql(portal.database.url, `select id from documents where file_name = '${name}'`);

test("a document of 10 MiB is taken, and staff get it back whole as an attachment", async () => {
  expect((await upload(pdfOf(TEN_MIB), "Паспорт.pdf")).status).toBe(302);

  const [{ id }] = await stored("Паспорт.pdf");
  const { headers, bytes } = await bank.owner.get(`/documents/${id}`);

  expect(bytes.equals(pdfOf(TEN_MIB))).toBe(true);
  expect(headers.get("Content-Disposition")).toMatch(/^attachment;/);
  expect(headers.get("Content-Type")).toBe("application/pdf");
  expect(headers.get("X-Content-Type-Options")).toBe("nosniff");
});

test.for([1, 1_000_000])(
  "a document %i bytes past the limit is refused, naming it",
  async (excess) => {
    const { status, text } = await upload(pdfOf(TEN_MIB + excess), "large.pdf");

    expect(status).toBe(413);
    expect(text).toContain("at most 10 MiB");
    expect(await stored("large.pdf")).toEqual([]);
  },
);

test("a form sent with no file chosen asks for one", async () => {
  const { status, text } = await upload("", "");

  expect(status).toBe(400);
  expect(text).toContain("Choose a file");
});
