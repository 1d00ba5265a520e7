import { expect, test } from "vitest";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { sweep } from "~/host/sweep";
import { requested } from "../support/controls";
import { book, csvOf, preview } from "../support/imports";
import { approve, staffedBank } from "../support/insiders";
import { payIn } from "../support/money";
import { rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();

test("abandoned files, requests and invitations go in their time, and what was booked stays", async () => {
  const bank = await staffedBank(world);
  const accountId = await bank.open({ email: "never@people.example" });
  await book(bank, csvOf([{}]));
  await preview(bank, csvOf([{ "Identity number": "ID-2" }]));
  await bank.owner.do(setFourEyes, { amount: "100" });
  await approve(bank.manager, await requested(payIn(bank.teller, accountId, "500")));
  await requested(payIn(bank.teller, accountId, "600"));
  const started = world.now.getTime();

  async function leftAfter(days) {
    world.now = new Date(started + days * 86_400_000);
    await sweep(world.runtime);
    const rows = [...(await rowsOf(world, "imports")), ...(await rowsOf(world, "approvals"))];
    const invited = (await rowsOf(world, "invitations")).map(() => "invited");
    return [...rows.map(({ status }) => status), ...invited].sort();
  }

  expect(await leftAfter(30)).toEqual(["approved", "booked", "invited", "ready", "waiting"]);
  expect(await leftAfter(31)).toEqual(["approved", "booked", "invited", "withdrawn"]);
  expect(await leftAfter(91)).toEqual(["approved", "booked", "withdrawn"]);
  expect(await leftAfter(432)).toEqual(["approved", "booked"]);
});
