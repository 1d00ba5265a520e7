import { csvOf } from "../support/imports";
import { reservePort } from "../support/ports";
import { fileOf, LOAN_TYPE } from "./import";
import { report } from "./report";
import { importFile, untilImported, withServedBank } from "./served";

// The monitor asks every 10 ms, and reports the time between two of its turns.
const RESOLUTION_MS = 10;

function tasksOn(served) {
  const { portal, bank } = served;
  const { owner } = bank;
  const csv = (count, row) =>
    new File([csvOf(Array.from({ length: count }, (_, serial) => row(serial)))], "accounts.csv");
  const upload = async (file) => (await owner.upload("/imports/new", file)).headers.get("Location");
  const nextDue = new Date(Date.now() + 14 * 86_400_000).toISOString().slice(0, 10);
  const loan = (serial) => ({
    "Identity number": `LOAN-${serial}`,
    "Account type": LOAN_TYPE.name,
    Balance: "250000.00",
    "Months left": 480,
    "Next due date": nextDue,
  });
  const check = async (format, rows) =>
    untilImported(served, await upload(await fileOf(format, rows)), "ready");
  async function pdf() {
    const { status } = await owner.get(`${served.busyAccount}/statement.pdf`);
    if (status !== 200) throw new Error(`The statement answered ${status}`);
  }

  return {
    "booking 300 loans of 480 months": () => importFile(served, csv(300, loan)),
    "40 rechecks at once of 50 such loans": async () => {
      const path = await upload(csv(50, loan));
      await Promise.all(Array.from({ length: 40 }, () => owner.post(path, { intent: "recheck" })));
    },
    "a schedule of 480 months": () =>
      owner.get("/loan-calculator?amount=250000&rate=9.5&months=480&dayCount=ACT/ACT"),
    "scoring a password of 512 characters": async () => {
      const visitor = await portal.visitor().askToSignUp();
      const password = "p4$$w0rd!1qaz@WSX".repeat(31).slice(0, 512);
      await visitor.post(await visitor.nextLink(), { password, confirmPassword: password });
    },
    "the first PDF since the start": pdf,
    "a PDF statement of 1,000 lines": pdf,
    "checking 10,000 rows of CSV": () => check("csv", 10_000),
    "checking 10,000 rows of XLSX": () => check("xlsx", 10_000),
    "checking 100,000 rows of CSV": () => check("csv", 100_000),
  };
}

/** The longest that the portal's event loop is held up during each kind of heavy work. */
export async function benchStalls() {
  const METRICS_PORT = await reservePort();
  async function longestSinceLastAsked() {
    const text = await (await fetch(`http://127.0.0.1:${METRICS_PORT}/metrics`)).text();
    return Math.round(
      /^nodejs_eventloop_lag_max_seconds (\S+)/m.exec(text)[1] * 1000 - RESOLUTION_MS,
    );
  }

  await withServedBank(
    async (served) => {
      const { bank } = served;
      await bank.owner.submit("/branches/new", { name: "North", code: "NORTH", address: "3 Hill" });
      await bank.owner.submit("/account-types/new", LOAN_TYPE);
      const busyAccount = await bank.open();
      for (let line = 1; line < 1000; line++)
        await bank.owner.submit(`${busyAccount}/deposit`, { amount: "1" });

      for (const [name, task] of Object.entries(tasksOn({ ...served, busyAccount }))) {
        await longestSinceLastAsked();
        await task();
        const ms = await longestSinceLastAsked();
        report(name, `${ms} ms`, "about 50", ms <= 60);
      }
    },
    { settings: { METRICS_PORT } },
  );
}
