import { gzipSync } from "node:zlib";
import { fillServedBank } from "../support/fill";
import { compareRates, send } from "./load";
import { report, reportRatio } from "./report";
import { peakResidentMiB, withServedBank } from "./served";

/** Every script that a page names, and all that those import, as gzip sends them. */
async function scriptKilobytes(visitor, path) {
  const scripts = new Set((await visitor.get(path)).text.match(/\/assets\/[\w.-]+\.js/g));
  let bytes = 0;
  for (const script of scripts) {
    const answer = await visitor.get(script);
    bytes += gzipSync(answer.bytes).length;
    for (const [, name] of answer.text.matchAll(/(?:from|import)\s*"\.\/([\w.-]+\.js)"/g))
      scripts.add(`/assets/${name}`);
  }
  return Math.round(bytes / 1000);
}

const pageFor =
  ({ portal, cookieHeader: cookie }, path) =>
  () =>
    send(portal.url + path, 200, { headers: { cookie, "accept-encoding": "gzip" } });

/** With EARLIER_RELEASE, that release's login page takes its turns too. */
export function benchPages() {
  const { EARLIER_RELEASE } = process.env;
  if (!EARLIER_RELEASE) return measurePages({});
  return withServedBank(
    ({ portal }) => measurePages({ "earlier login page": pageFor(portal.visitor(), "/login") }),
    { launcher: [process.execPath, EARLIER_RELEASE] },
  );
}

function measurePages(earlier) {
  return withServedBank(async (served) => {
    const { portal, bank } = served;
    await fillServedBank(served, { accounts: 10_000 });
    const [teller, stranger] = [await bank.hire(), portal.visitor()];
    const rates = await compareRates(served, {
      ...earlier,
      "login page": pageFor(stranger, "/login"),
      "accounts page": pageFor(teller, "/accounts"),
    });
    reportRatio(rates, "accounts page", "login page", 0.45);
    reportRatio(rates, "login page", "earlier login page", 1);
    reportRatio(rates, "accounts page", "earlier login page", 0.45);
    const peak = Math.round(peakResidentMiB(portal));
    report("Peak resident memory", `${peak} MiB`, "under 512", peak < 512);

    for (const [visitor, path, most] of [
      [stranger, "/login", 150],
      [teller, "/accounts", 200],
    ]) {
      const size = await scriptKilobytes(visitor, path);
      report(`JavaScript on ${path}`, `${size} kB`, `under ${most}`, size < most);
    }
  });
}
