import { afterAll, beforeEach, expect, test } from "vitest";
import { checkBooks } from "~/ledger/check-books.server";
import { acceptPartnership } from "~/payments/partners/accept-partnership.server";
import { endPartnership } from "~/payments/partners/end-partnership.server";
import { setPartnerLimit } from "~/payments/partners/set-partner-limit.server";
import { answerSettlement, recordSettlement } from "~/payments/partners/settle.server";
import { viewPartnership } from "~/payments/partners/view-partnerships.server";
import { openBank } from "../support/banks";
import {
  balancesOf,
  partner,
  propose,
  receivedHalf,
  refusalOf,
  reverse,
  send,
} from "../support/money";
import { outcomeOf } from "../support/people";
import { useWorld } from "../support/world";

const world = useWorld();

// East is new in each test. It sends to West, and each lets the other owe it $50.
let east, west, eastSide, westSide, eastId, westId;
beforeEach(async () => {
  west ??= await openBank(world, { bankName: "West" });
  east = await openBank(world);
  [eastSide, westSide] = await partner(east, west, "50");
  [eastId, westId] = [await east.open(), await west.open()];
});
afterAll(async () => expect((await checkBooks(world.db)).faults).toEqual([]));

const sendWest = (amount) => send(east.owner, eastId, westId, amount);
const position = async () => (await east.owner.do(viewPartnership, eastSide)).position;

async function eastPays(amount) {
  await east.owner.do(recordSettlement, { ...eastSide, amount });
  return (await east.owner.do(viewPartnership, eastSide)).settlements[0].id;
}

test("a proposal carries no money until the other owner accepts it", async () => {
  const north = await openBank(world);
  const northId = await north.open();
  const [ours, theirs] = await propose(east, north);
  const sendNorth = () => outcomeOf(send(east.owner, eastId, northId, "1"));

  expect(await north.owner.mail(/Partnership news/)).toHaveLength(1);
  expect(await outcomeOf(east.owner.do(acceptPartnership, { ...ours, limit: "5" }))).toBe(
    "not-invited",
  );
  expect(await sendNorth()).toBe("not-a-partner");
  await north.owner.do(acceptPartnership, { ...theirs, limit: "5" });
  expect(await sendNorth()).toBe("done");
});

test("a partner is another bank, in the same currency, and only once", async () => {
  expect(await outcomeOf(propose(east, east))).toBe("own-bank");
  expect(await outcomeOf(propose(east, await openBank(world, { currency: "EUR" })))).toBe(
    "other-currency",
  );
  expect(await outcomeOf(propose(west, east))).toBe("already-partners");
});

test("the receiving bank's limit bounds the net amount, to the cent", async () => {
  await east.owner.do(setPartnerLimit, { ...eastSide, limit: "999" });
  await sendWest("50");
  expect((await refusalOf(world, () => sendWest("0.01"))).code).toBe("partner-limit");

  await send(west.owner, westId, eastId, "20");
  await sendWest("20");
  await west.owner.do(setPartnerLimit, { ...westSide, limit: "50.01" });
  await sendWest("0.01");

  expect(await balancesOf(world, eastId, westId)).toEqual([4999n, 15_001n]);
  expect(await position()).toBe("You owe West $50.01");
  expect((await west.owner.do(viewPartnership, westSide)).position).toBe(
    `${east.name} owes you $50.01`,
  );
});

test("a settlement frees the limit only once the creditor confirms it, and only once", async () => {
  await sendWest("50");
  const answer = { settlementId: await eastPays("30"), answer: "confirm" };
  const confirm = ({ owner }, side) =>
    outcomeOf(owner.do(answerSettlement, { ...side, ...answer }));

  expect(await confirm(east, eastSide)).toBe("not-found");
  expect(await outcomeOf(sendWest("1"))).toBe("partner-limit");
  expect([await confirm(west, westSide), await confirm(west, westSide)]).toEqual([
    "done",
    "already-answered",
  ]);

  expect(await position()).toBe("You owe West $20.00");
  expect(await outcomeOf(sendWest("30"))).toBe("done");
});

test("no more is recorded than is owed, and a rejected settlement counts for nothing", async () => {
  await sendWest("50");
  const settlementId = await eastPays("30");
  expect(await outcomeOf(eastPays("20.01"))).toBe("more-than-owed");

  await west.owner.do(answerSettlement, { ...westSide, settlementId, answer: "reject" });

  expect(await position()).toBe("You owe West $50.00");
  expect(await outcomeOf(eastPays("50"))).toBe("done");
});

test("ending stops transfers both ways, and what is owed can still be settled", async () => {
  await sendWest("10");

  await east.owner.do(endPartnership, eastSide);

  expect(await outcomeOf(sendWest("1"))).toBe("not-a-partner");
  expect(await outcomeOf(send(west.owner, westId, eastId, "1"))).toBe("not-a-partner");
  await west.owner.do(recordSettlement, { ...westSide, amount: "10" });
  expect(await position()).toBe("Nothing is owed either way");
});

test("a transfer is returned only by the bank that received it, and once", async () => {
  const sent = await sendWest("10");
  const received = await receivedHalf(world, sent);

  expect(await outcomeOf(reverse(east.owner, sent))).toBe("sent-to-partner");
  expect(await outcomeOf(reverse(east.owner, received))).toBe("not-found");
  const returned = await reverse(west.owner, received);

  expect(await outcomeOf(reverse(west.owner, received))).toBe("already-reversed");
  expect(await outcomeOf(reverse(east.owner, await receivedHalf(world, returned)))).toBe(
    "is-reversal",
  );
  expect(await balancesOf(world, eastId, westId)).toEqual([10_000n, 10_000n]);
  expect(await position()).toBe("Nothing is owed either way");
});

test("a return after a settlement is within the limit of the bank that gets it back", async () => {
  const received = await receivedHalf(world, await sendWest("10"));
  await west.owner.do(recordSettlement, { ...westSide, amount: "10" });
  await east.owner.do(setPartnerLimit, { ...eastSide, limit: "9.99" });

  expect((await refusalOf(world, () => reverse(west.owner, received))).code).toBe("partner-limit");
});
