import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { unique } from "../../support/visitor";

const STANDARDS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
const PHONE = { width: 360, height: 740 };

/** Holds the page as it stands to axe: on a desktop, in the dark scheme, and on a phone. */
export async function checkPage(page) {
  const desktop = page.viewportSize();
  await expectClean((await axeOn(page)).withTags(STANDARDS), `${page.url()} on a desktop`);

  await page.emulateMedia({ colorScheme: "dark" });
  const aboutColour = ["color-contrast", "link-in-text-block"];
  await expectClean((await axeOn(page)).withRules(aboutColour), `${page.url()} in the dark scheme`);
  await page.emulateMedia({ colorScheme: "light" });

  await page.setViewportSize(PHONE);
  await expectClean((await axeOn(page)).withTags(STANDARDS), `${page.url()} on a phone`);
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  expect.soft(width, `${page.url()} scrolls sideways on a phone`).toBeLessThanOrEqual(PHONE.width);
  await page.setViewportSize(desktop);
}

// As long as is allowed and with nowhere to break, which is what pushes a phone's page sideways.
export const longest = (length) => unique().padEnd(length, "W");

export async function checkPages(person, paths) {
  for (const path of paths) {
    await person.visit(path);
    await checkPage(person.page);
  }
}

export async function checkReview(person, button) {
  await person.press(button);
  await expect(person.button("Go back")).toBeVisible();
  await checkPage(person.page);
}

async function axeOn(page) {
  // Sending axe's source is much of a run's cost, so a page that has it gets an empty script.
  const axeSource = (await page.evaluate(() => "axe" in window)) ? ";" : undefined;
  // Legacy mode saves opening a second tab for each run. It only matters to pages with frames.
  const axe = new AxeBuilder({ page, axeSource }).setLegacyMode();
  // Otherwise axe works out a selector for each element that passes, and sends them all back.
  return axe.options({ reporter: "no-passes" });
}

async function expectClean(axe, where) {
  const { violations } = await axe.analyze();
  const faults = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`),
  );
  expect.soft(faults, where).toEqual([]);
}
