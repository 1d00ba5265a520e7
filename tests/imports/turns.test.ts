import { expect, test } from "vitest";
import { runFileJobs } from "~/host/file-worker";
import { confirmImport } from "~/imports/manage-imports.server";
import { openBank } from "../support/banks";
import { csvOf, preview } from "../support/imports";
import { query } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();

test("a bank's import does not wait for all of another's earlier ones", async () => {
  const [eager, patient] = [await openBank(world), await openBank(world)];
  const files = [];
  for (const bank of [eager, eager, eager, patient]) {
    world.pass({ seconds: 1 });
    const { id } = await preview(bank, csvOf([{ "Identity number": `ID-${files.length}` }]));
    files.push([bank, id]);
  }
  for (const [{ owner }, importId] of files) await owner.do(confirmImport, { importId });

  await runFileJobs(world.runtime, world.log);

  const booked = await query(
    world,
    "select bank_id from lines where book = 'customer' order by id",
  );
  expect(booked.map(({ bankId }) => bankId)).toEqual([eager.id, patient.id, eager.id, eager.id]);
});
