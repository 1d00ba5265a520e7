import { expect, test, withAndWithoutScripts } from "./support/fixtures";

const OPENING = {
  "Full name": "Casey Sample",
  "Identity number": "A-1",
  "Opening amount (USD)": "250",
};

async function expectTyped(person, fields) {
  for (const [label, value] of Object.entries(fields))
    await expect(person.field(label)).toHaveValue(value);
}

withAndWithoutScripts(() => {
  test("bad input stays as typed, with its message and the focus", async ({ owner }) => {
    const typed = { ...OPENING, "Opening amount (USD)": "1.234" };
    owner.expectStatus(400);
    await owner.visit("/accounts/new");
    await owner.submit(typed, "Review");

    await expect(owner.field("Opening amount (USD)")).toHaveAccessibleDescription(/decimal/);
    await expect(owner.field("Opening amount (USD)")).toBeFocused();
    await expectTyped(owner, typed);
    await owner.goTo("Accounts");
    await expect(owner.main).toContainText("No accounts yet");
  });

  test("of several bad fields, the first gets the focus", async ({ owner }) => {
    owner.expectStatus(400);
    await owner.visit("/branches/new");
    await owner.submit({ Name: "North Market" }, "Create branch");
    await expect(owner.field("Address")).toHaveAttribute("aria-invalid", "true");
    await expect(owner.field("Code")).toBeFocused();
  });

  test("going back from a review keeps what was typed", async ({ owner }) => {
    await owner.visit("/accounts/new");
    await owner.submit(OPENING, "Review");
    await owner.press("Go back");
    await expectTyped(owner, OPENING);
  });

  test("a double click opens one account", async ({ owner }) => {
    await owner.visit("/accounts/new");
    await owner.submit(OPENING, "Review");
    await owner.button("Open account").dblclick();
    await expect(owner.page).toHaveURL(/\/accounts\/[\da-f-]{36}$/);
    await owner.goTo("Accounts");
    await expect(owner.row("Casey Sample")).toHaveCount(1);
  });

  test("an edit on an out-of-date form is refused, however often it is sent", async ({
    owner,
    bank,
  }) => {
    const branch = `/branches/${bank.branchId}`;
    owner.expectStatus(400);
    await owner.visit(branch);
    const version = await owner.main.locator("[name=version]").inputValue();
    await bank.owner.submit(branch, { version, name: "Theirs", code: "HQ", address: "2 Quay" });

    for (const Name of ["Mine", "Mine again"]) {
      const answer = owner.page.waitForResponse((it) => it.request().method() === "POST");
      await owner.submit({ Name }, "Save changes");
      expect((await answer).status()).toBe(400);
      await expect(owner.main.getByRole("alert")).toContainText("has changed since you opened");
      await expectTyped(owner, { Name });
    }
    await owner.link("Start again with a fresh form").click();
    await expectTyped(owner, { Name: "Theirs" });
  });
});

test("a review can be confirmed as soon as it is shown, however slow the line", async ({
  owner,
}) => {
  await owner.visit("/accounts/new");
  // The review arrives, but the reloading of the page's data behind it never ends.
  await owner.page.route(/accounts\/new\?_data=/, async (route) => {
    if (route.request().method() === "POST") await route.continue();
  });
  await owner.submit(OPENING, "Review");
  await owner.press("Open account");
  await owner.isTold("Account opened");
});
