import { beforeAll, describe, expect, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { changeStatus } from "~/accounts/status/change-status.server";
import { accountRow, openBank } from "../support/banks";
import { useWorld } from "../support/world";

const world = useWorld();

describe("search", () => {
  let bank, zoeId;
  beforeAll(async () => {
    bank = await openBank(world);
    zoeId = await bank.open({
      name: "Zoë Müller",
      email: "zoe@post.example",
      identityNumber: "QX-77-KL",
    });
    for (const name of [
      "Łukasz Sørensen",
      "Σοφία Νίκου",
      "山田 太郎",
      "Pat O’Brien",
      "100% Wool",
    ]) {
      await bank.open({ name });
    }
    await bank.open({ name: "Northerner", branchId: bank.otherBranch });
  });

  async function found(input, person = bank.owner) {
    const { accounts } = await person.do(listAccounts, input);
    return accounts.rows.map(({ holderName }) => holderName);
  }

  test.for([
    ["MULLER zoe", "Zoë Müller"],
    ["zoe\u0308", "Zoë Müller"],
    ["ZOE@post.example", "Zoë Müller"],
    ["qx77kl", "Zoë Müller"],
    ["lukasz sorensen", "Łukasz Sørensen"],
    ["ΣΟΦΙΑ", "Σοφία Νίκου"],
    ["山田", "山田 太郎"],
    ["o'brien", "Pat O’Brien"],
    ["100%", "100% Wool"],
  ])("%j finds %s", async ([q, name]) => {
    expect(await found({ q })).toEqual([name]);
  });

  test.for(["_", "\\", "zoe nobody", "' or 1=1 --", "nul\0byte"])("%j finds nothing", async (q) => {
    expect(await found({ q })).toEqual([]);
  });

  test("finds a number typed with spaces or hyphens, or by its last digits", async () => {
    const groups = (await accountRow(world, zoeId)).number.match(/\d{4}/g);

    for (const q of [groups.join(" "), groups.join("-"), groups.slice(1).join("")]) {
      expect(await found({ q })).toEqual(["Zoë Müller"]);
    }
  });

  test("names wrong check digits as a likely typing slip", async () => {
    const { hint } = await bank.owner.do(listAccounts, { q: "1234 5678 9000" });

    expect(hint).toMatch(/typing slip/);
  });

  test("filters by branch and by status", async () => {
    await bank.owner.do(changeStatus, { accountId: zoeId, status: "dormant", reason: "Unused" });

    expect(await found({ branchId: bank.otherBranch })).toEqual(["Northerner"]);
    expect(await found({ status: "dormant" })).toEqual(["Zoë Müller"]);
  });

  test("keeps staff to their own branch, whatever they ask for", async () => {
    const teller = await bank.hire("staff", bank.otherBranch);

    expect(await found({}, teller)).toEqual(["Northerner"]);
    expect(await found({ q: "zoe" }, teller)).toEqual([]);
    await expect(found({ branchId: bank.mainBranch }, teller)).rejects.toHaveProperty(
      "status",
      404,
    );
  });

  test("keeps a customer to their own accounts", async () => {
    const { holder } = await bank.customer({ name: "Zoë Other" });
    const { number } = await accountRow(world, zoeId);

    expect(await found({ q: "zoe" }, holder)).toEqual(["Zoë Other"]);
    expect(await found({ q: number }, holder)).toEqual([]);
  });
});

describe("paging", () => {
  const opened = [];
  let bank;
  beforeAll(async () => {
    bank = await openBank(world);
    // Few distinct values in each order, so that pages break in the middle of a tie.
    for (let index = 0; index < 55; index++) {
      if (index % 10 === 0) world.pass({ seconds: 1.001 });
      const holder = index % 3;
      const amount = [5, 40, 300, 2000][index % 4];
      const isLoan = index % 7 === 0;
      const id = await bank.open({
        name: ["adam", "Émile", "Zara"][holder],
        amount: String(amount),
        accountTypeId: isLoan ? bank.loan : bank.savings,
      });
      opened.push({ id, holder, opened: world.now.getTime(), balance: isLoan ? -amount : amount });
    }
  });

  const page = async (input) => (await bank.owner.do(listAccounts, input)).accounts;
  const idsIn = (pages) => pages.flatMap(({ rows }) => rows.map(({ id }) => id));

  test.for(["opened", "-opened", "holder", "-holder", "balance", "-balance"])(
    "by %s shows every account once and in order, forwards and back",
    async (sort) => {
      const forwards = [await page({ sort })];
      while (forwards.at(-1).next) forwards.push(await page({ sort, after: forwards.at(-1).next }));
      const back = [forwards.at(-1)];
      while (back[0].previous) back.unshift(await page({ sort, before: back[0].previous }));

      const [key, sign] = sort.startsWith("-") ? [sort.slice(1), -1] : [sort, 1];
      const keys = idsIn(forwards).map((id) => opened.find((account) => account.id === id)[key]);
      expect(forwards.length).toBeGreaterThan(2);
      expect(idsIn(forwards).sort()).toEqual(opened.map(({ id }) => id).sort());
      expect(keys).toEqual(keys.toSorted((one, other) => sign * (one - other)));
      expect(back).toEqual(forwards);
    },
  );

  test("starts at the first page when the cursor or the order cannot be read", async () => {
    const first = await page({});
    const { next: ofAnotherOrder } = await page({ sort: "holder" });

    for (const input of [
      { after: "nonsense" },
      { before: ofAnotherOrder },
      { sort: "constructor" },
    ]) {
      expect(await page(input)).toEqual(first);
    }
  });

  test("is not shifted by an account opened meanwhile", async () => {
    const { next } = await page({});
    const second = await page({ after: next });

    world.pass({ seconds: 1 });
    await bank.open();

    expect(await page({ after: next })).toEqual(second);
  });
});
