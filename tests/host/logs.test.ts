import { expect, test } from "vitest";
import { usePortal } from "../support/use-portal";
import { PASSWORD } from "../support/visitor";

const portal = usePortal();

/** All that has been logged, up to the line for `answer`. Fails on a line that is not JSON. */
async function logUpTo(answer) {
  await portal.command.printed(answer.headers.get("X-Request-Id"));
  const lines = portal.command.output.trim().split("\n");
  return lines
    .filter((line) => !line.startsWith("Counterfoil is ready"))
    .map((line) => JSON.parse(line));
}

test("each request is one line of JSON, under the id that its answer carries", async () => {
  const answer = await portal.visitor().get("/login");
  const requestId = answer.headers.get("X-Request-Id");
  expect((await logUpTo(answer)).filter((line) => line.requestId === requestId)).toMatchObject([
    { level: "info", method: "GET", path: "/login", status: 200 },
  ]);
});

test("no link, password, code, cookie or search reaches the log", async () => {
  const visitor = await portal.visitor().askToSignUp();
  const link = await visitor.nextLink();
  await visitor.get(link);
  await visitor.get(`${link}?_data=nonsense`);
  await visitor.post(`${link}/mistyped`);
  await visitor.submit(link, { password: PASSWORD, confirmPassword: PASSWORD });
  await visitor.submit("/login", { email: visitor.email, password: PASSWORD });
  const code = await visitor.nextCode();
  await visitor.submit("/login/code", { code });

  const log = JSON.stringify(await logUpTo(await visitor.get("/accounts?q=Casey")));
  for (const secret of [link.split("/").at(-1), PASSWORD, "Casey", ...visitor.cookies.values()])
    expect(log).not.toContain(secret);
  expect(log).not.toMatch(new RegExp(`\\b${code}\\b`));
});
