import { checkPage, expect, test, withAndWithoutScripts } from "./support/fixtures";

const NAMES = Array.from({ length: 27 }, (_, index) => `Saver ${index + 10}`);

withAndWithoutScripts(() => {
  test("paging keeps the search and the order, and shows each row once", async ({
    owner,
    bank,
  }) => {
    for (const name of ["Somebody Else", ...NAMES]) await bank.open({ name });
    const holders = owner.main.getByRole("cell").getByRole("link");

    await owner.visit("/accounts?q=saver");
    await owner.link("Holder").click();
    await expect(holders).toHaveText(NAMES.slice(0, 25));
    await owner.link("Next").click();
    await expect(holders).toHaveText(NAMES.slice(25));
    await expect(owner.link("Next")).toBeHidden();
    if (owner.hasScripts) await checkPage(owner.page);
    await owner.link("Previous").click();
    await expect(holders).toHaveText(NAMES.slice(0, 25));
    await expect(owner.link("Previous")).toBeHidden();
  });
});

test("a search that finds nothing offers the whole list", async ({ owner }) => {
  await owner.visit("/branches?q=nowhere");
  await checkPage(owner.page);
  await owner.link("Show everything").click();
  await expect(owner.row("Harbour Street")).toBeVisible();
  await expect(owner.main.getByRole("searchbox")).toBeEmpty();
});
