import { expect } from "vitest";

const pageAt = async (url) => (await fetch(url)).text();

/** Waits for the local mailbox to list a message, and returns the page that shows it. */
export async function readInMailbox({ mailboxUrl }, recipient, subject) {
  const isWanted = (row) => row.includes(`To ${recipient}`) && row.includes(subject);
  const findRow = async () => (await pageAt(mailboxUrl)).split("<li>").find(isWanted);
  await expect.poll(findRow, { timeout: 30_000 }).toBeDefined();
  return pageAt(mailboxUrl + /href="([^"]+)"/.exec(await findRow())[1]);
}
