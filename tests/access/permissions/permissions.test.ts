/**
 * Tries every operation as every kind of caller. A new operation needs one row in `table/`:
 *
 *   "its.name": [AUDIENCE, (scene, caller) => a valid input]
 */
import { beforeAll, expect, test } from "vitest";
import { Problem } from "~/access/model/problems";
import { perform } from "~/access/pipeline.server";
import { AwaitingApproval } from "~/access/run/four-eyes.server";
import { DEEDS } from "~/controls/audit/deeds";
import { rehearse } from "../../support/sql";
import { useWorld } from "../../support/world";
import { answerForSharer, SHARERS } from "./account-sharers";
import { answerForKey, KEY_CALLERS } from "./key-callers";
import { CALLERS, setScene } from "./scene";

const modules = import.meta.glob("../../../app/**/*.server.ts", { eager: true });
const exported = new Set(Object.values(modules).flatMap((module) => Object.values(module)));
const operations = [...exported].filter((value) => value?.run && value.references);

const tables = import.meta.glob("./table/*.ts", { eager: true, import: "default" });
const rows = Object.values(tables).flatMap((table) => Object.entries(table));

const world = useWorld();
let scene;
beforeAll(async () => {
  scene = await setScene(world);
});

test("every operation has one row in the table, and every row has one operation", () => {
  expect(rows.map(([name]) => name).sort()).toEqual(operations.map(({ name }) => name).sort());
});

test("every operation that changes something has its sentence in the audit trail", () => {
  const changing = operations.filter(({ reads }) => !reads).map(({ name }) => name);

  expect(Object.keys(DEEDS).sort()).toEqual(changing.sort());
});

test.for(rows)("%s answers each kind of caller as the rules say", async ([name, row]) => {
  const [audience, inputFrom = () => ({})] = row;
  const operation = operations.find((candidate) => candidate.name === name);
  const expected = [
    ...Object.entries(audience).flatMap(([answer, callers]) =>
      callers.filter((one) => !SHARERS.includes(one)).map((caller) => `${caller}: ${answer}`),
    ),
    ...SHARERS.map((sharer) => `${sharer}: ${answerForSharer(sharer, audience)}`),
    ...KEY_CALLERS.map((key) => `${key}: ${answerForKey(key, audience, operation)}`),
  ];

  const ask = async (caller) => {
    const input = inputFrom({ ...scene, ...scene.instead[caller] }, caller);
    const who = scene.callers[caller] ?? scene.keys[caller];
    return `${caller}: ${await answerTo(who, operation, input)}`;
  };
  const answers = [];
  for (const caller of [...CALLERS, ...SHARERS, ...KEY_CALLERS]) {
    answers.push(ask(caller));
    // Changes would wait for each other's locks.
    if (!operation.reads) await answers.at(-1);
  }

  expect((await Promise.all(answers)).sort()).toEqual(expected.sort());
});

test("an accountant files, rejects and reconciles, and neither pays nor manages correspondents", async () => {
  const allowedOf = async (table) => {
    const allowed = [];
    for (const [name, [, inputFrom = () => ({})]] of Object.entries(table)) {
      const operation = operations.find((candidate) => candidate.name === name);
      if ((await answerTo(scene.accountant, operation, inputFrom(scene))) === "allowed")
        allowed.push(name);
    }
    return allowed;
  };
  const clearing = tables["./table/clearing.ts"];

  expect(await allowedOf(clearing)).toEqual(Object.keys(clearing));
  expect(await allowedOf(tables["./table/other-banks.ts"])).toEqual([]);
});

/** Each call is undone, so that every caller meets the scene as it was set. */
function answerTo({ sessionToken, networkAddress = "192.0.2.1", key, origin }, operation, input) {
  const from = { sessionToken, networkAddress, key, origin };
  const call = { ...from, input, requestId: "test", confirmation: {} };
  return rehearse(world, (runtime) =>
    perform(operation, call, runtime).then(() => "allowed", nameOf),
  );
}

function nameOf(error) {
  // Only somebody who is permitted gets as far as asking for a second person.
  if (error instanceof AwaitingApproval) return "allowed";
  if (!(error instanceof Problem)) throw error;
  const names = {
    "401 not-signed-in": "sign-in",
    "401 code-needed": "code",
    "403 not-permitted": "forbidden",
    "403 own-request": "forbidden",
    "403 not-own-request": "forbidden",
    "403 not-own-batch": "forbidden",
    "403 not-own-till": "forbidden",
    "400 no-tills": "refused",
    "404 not-found": "hidden",
    "400 signed-in": "refused",
    "400 code-spent": "refused",
    "400 wrong-code": "refused",
    "400 no-authenticator": "refused",
    "400 wrong-passkey": "refused",
    "400 no-reset": "refused",
  };
  const answer = `${error.status} ${error.code}`;
  return names[answer] ?? answer;
}
