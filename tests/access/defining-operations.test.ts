import { expect, test } from "vitest";
import { z } from "zod";
import { listOperation, loginOperation, openToAnyone, operation } from "~/access/operation.server";
import { exempt, mention, ref } from "~/access/references/declare";

const run = async () => {};
const define = (shape) => operation({ name: "account.view", input: z.object(shape), run });

test.for([
  ["a plain string", { accountId: z.string() }],
  ["optional", { accountId: z.string().optional() }],
  ["called just id", { id: z.string() }],
  ["a list", { accountIds: z.array(z.string()) }],
  ["a UUID under another name", { account: z.uuid() }],
  ["inside an object", { target: z.object({ accountId: z.string() }) }],
  ["inside a list of objects", { lines: z.array(z.object({ accountId: z.string() })) }],
  ["a reference in a list", { accounts: z.array(ref("account")) }],
  ["a reference in a union", { target: z.union([ref("account"), z.literal("none")]) }],
  ["a reference that is transformed", { account: ref("account").transform(String) }],
  ["a refined reference in a list", { accounts: z.array(ref("account").refine(Boolean)) }],
])("an unchecked id stops the program when it is %s", ([, shape]) => {
  expect(() => define(shape)).toThrow(`account.view: "${Object.keys(shape)[0]}" must be`);
});

test("lists and operations on a login are held to the same rule", () => {
  const definition = { name: "account.list", input: z.object({ accountId: z.string() }), run };

  expect(() => listOperation(definition)).toThrow('"accountId" must be');
  expect(() => loginOperation({ ...definition, skip: openToAnyone("A test.") })).toThrow(
    '"accountId" must be',
  );
});

test("references and mentions are found, and an exempt id is let be", () => {
  const { references } = define({
    accountId: ref("account"),
    customerId: mention("customer").optional(),
    requestId: exempt(z.uuid(), "It names no record."),
    paid: z.string(),
  });

  expect(references).toMatchObject([
    { field: "accountId", kind: "account", relation: "subject" },
    { field: "customerId", kind: "customer", relation: "mention" },
  ]);
});

test("a reference that is refined or described is still checked", () => {
  const { references } = define({
    from: ref("account").refine(Boolean),
    to: ref("account").describe("The payee").optional(),
  });

  expect(references).toMatchObject([{ field: "from" }, { field: "to" }]);
});

test.for([
  ["named", { name: "account.teleport" }],
  ["borrowed", { name: "account.view.form", permission: "account.teleport" }],
])("a %s permission that no role implies stops the program", ([, names]) => {
  const definition = { ...names, input: z.object({}), run };

  expect(() => operation(definition)).toThrow("no role");
  expect(() => listOperation(definition)).toThrow("no role");
});
