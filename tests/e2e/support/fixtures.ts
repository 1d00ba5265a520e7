import { test as base, expect } from "@playwright/test";
import { Portal } from "../../support/portal";
import { setUpBank } from "../../support/served-bank";
import { Person } from "./person";

export { checkPage, checkPages, checkReview, longest } from "./check-page";
export { expect };

// INSTALLED_IN names a folder where the package is installed, to be tested instead of the checkout.
const { DATABASE_URL, INSTALLED_IN } = process.env;
const launch = INSTALLED_IN && {
  cwd: INSTALLED_IN,
  launcher: ["npx", "--no-install", "counterfoil"],
};

export const test = base.extend({
  /** Shared by a worker's tests, which keep apart by having banks and addresses of their own. */
  portal: [
    async ({ browser: _ }, use) => {
      const portal = await new Portal().prepare({
        postgres: DATABASE_URL && { url: DATABASE_URL },
        settings: { WEBHOOK_ALLOWED_NETWORKS: "127.0.0.1" },
      });
      try {
        await use(await portal.start(["serve"], launch));
      } finally {
        await portal.discard();
      }
    },
    { scope: "worker" },
  ],

  mail: ({ portal }, use) => use(portal.mail),

  /** Seats a visitor at a fresh browser, signed in if they were. By default, a stranger. */
  atBrowser: async ({ browser, portal, javaScriptEnabled }, use) => {
    const people = [];
    await use(async (visitor = portal.visitor()) => {
      const context = await browser.newContext({
        baseURL: portal.url,
        javaScriptEnabled,
        extraHTTPHeaders: { "X-Forwarded-For": visitor.network },
      });
      await context.addCookies(
        [...visitor.cookies]
          .filter(([name]) => !name.endsWith("toast"))
          .map(([name, value]) => ({ name, value, url: portal.url })),
      );
      people.push(new Person(await context.newPage(), visitor, javaScriptEnabled));
      return people.at(-1);
    });
    for (const { page } of people) await page.context().close();
    expect(
      people.flatMap(({ complaints }) => complaints),
      "the browser's errors",
    ).toEqual([]);
  },

  bank: async ({ portal }, use) => use(await setUpBank(portal)),

  /** The owner of `bank`, signed in at a browser. */
  owner: async ({ bank, atBrowser }, use) => use(await atBrowser(bank.owner)),

  stranger: async ({ atBrowser }, use) => use(await atBrowser()),
});

/** With a portal of its own, whose clock starts on a day and can be moved. */
export const testFrom = (date) =>
  test.extend({
    portal: [
      async ({ browser: _ }, use) => {
        const portal = await new Portal().prepare();
        try {
          await use(await portal.startOn(date));
        } finally {
          await portal.discard();
        }
      },
      { scope: "worker" },
    ],
  });

/** Declares the same tests twice: with JavaScript, and without. */
export function withAndWithoutScripts(declare) {
  for (const javaScriptEnabled of [true, false]) {
    test.describe(javaScriptEnabled ? "with JavaScript" : "without JavaScript", () => {
      test.use({ javaScriptEnabled });
      declare();
    });
  }
}
