import { expect, test } from "vitest";
import { figuresIn } from "../support/metrics";
import { reservePort } from "../support/ports";
import { usePortal } from "../support/use-portal";

const METRICS_PORT = await reservePort();
const portal = usePortal({ METRICS_PORT });

async function requestCounts() {
  const scrape = await fetch(`http://127.0.0.1:${METRICS_PORT}/metrics`);
  const figures = Object.entries(figuresIn(await scrape.text()));
  return Object.fromEntries(
    figures
      .filter(([series]) => series.startsWith("request_duration_seconds_count"))
      .map(([series, count]) => [series.match(/(?<==")[^"]+/g).join(" "), count]),
  );
}

test("requests are counted on a port of their own, under labels that no visitor can multiply", async () => {
  const visitor = portal.visitor();
  for (const path of ["/login", "/metrics", "/no/such/page", "/api/v1/accounts", "/healthz"])
    await visitor.get(path);
  const { status } = await visitor.request("/login", { method: "PROPFIND" });

  await expect.poll(requestCounts, { timeout: 60_000 }).toEqual({
    "pages GET 200": 1,
    "pages GET 404": 2,
    "api GET 401": 1,
    [`pages other ${status}`]: 1,
  });
});
