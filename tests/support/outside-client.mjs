// Written from docs/api.md alone, by a model that had not seen the server. Keep it as it is:
// it stands for the programs that banks have written against the API.
import { createHash, createHmac, randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";

const { PUBLIC_URL, KEY_ID, KEY_SECRET } = process.env;
if (!PUBLIC_URL || !KEY_ID || !KEY_SECRET)
  throw new Error("Set PUBLIC_URL, KEY_ID and KEY_SECRET.");

function sign(method, url, headers) {
  const parts = Object.entries({ "@method": method, "@target-uri": url, ...headers });
  const names = parts.map(([name]) => `"${name}"`).join(" ");
  const created = Math.floor(Date.now() / 1000);
  const params = `(${names});created=${created};keyid="${KEY_ID}";nonce="${randomUUID()}"`;
  const base = [...parts, ["@signature-params", params]]
    .map(([name, value]) => `"${name}": ${value}`)
    .join("\n");
  const signature = createHmac("sha256", KEY_SECRET).update(base).digest("base64");
  return { ...headers, "signature-input": `sig=${params}`, signature: `sig=:${signature}:` };
}

async function send(method, path, input, idempotencyKey = randomUUID()) {
  // Normalised first, because the address must be signed exactly as fetch sends it.
  const url = new URL(`${PUBLIC_URL.replace(/\/$/, "")}/api/v1${path}`).href;
  const body = input && JSON.stringify(input);
  const covered = body && {
    "content-digest": `sha-256=:${createHash("sha256").update(body).digest("base64")}:`,
    "idempotency-key": idempotencyKey,
  };
  const headers = {
    ...sign(method, url, covered),
    ...(body && { "content-type": "application/json" }),
  };
  const response = await fetch(url, { method, headers, body });
  return { status: response.status, body: await response.json() };
}

// An exact status, because a 202 looks like success although nothing has moved.
function expect(status, answer) {
  if (answer.status !== status)
    throw new Error(`Expected ${status}, got ${JSON.stringify(answer)}`);
  return answer.body;
}

const get = async (path) => expect(200, await send("GET", path));
const post = async (path, input, key) => expect(201, await send("POST", path, input, key));

async function list(path, query = {}) {
  const rows = [];
  let after;
  do {
    const page = await get(
      `${path}?${new URLSearchParams({ limit: 100, ...query, ...(after && { after }) })}`,
    );
    rows.push(...page.data);
    after = page.next;
  } while (after);
  return rows;
}

const [branch] = await list("/branches");
// The API has no savings kind, and an investment with no term is the nearest thing.
const types = await list("/account-types", { kind: "investment" });
const savings = types.find((type) => !type.retired && type.termMonths === null);
if (!branch || !savings) throw new Error("The bank needs a branch and a savings account type.");

const open = (name, amount) =>
  post("/accounts", {
    name,
    identityNumber: `TEST-${randomUUID().slice(-12)}`,
    branchId: branch.id,
    accountTypeId: savings.id,
    amount,
  });
const first = await open("Fictional Customer One", "100.00");
const second = await open("Fictional Customer Two", "0.00");
const account = `/accounts/${first.accountId}`;

const depositKey = randomUUID();
const deposit = await post(`${account}/deposits`, { amount: "25.50" }, depositKey);
const retry = await post(`${account}/deposits`, { amount: "25.50" }, depositKey);
await post(`${account}/withdrawals`, { amount: "5.25" });
await post(`${account}/transfers`, { toAccountNumber: second.number, amount: "20.00" });
const transactions = await list(`${account}/transactions`, { limit: 2 });
const overdraft = await send("POST", `${account}/withdrawals`, { amount: "1000.00" });

// Read last, so that they also show that the refusal moved nothing.
const accounts = await Promise.all(
  [first, second].map(({ accountId }) => get(`/accounts/${accountId}`)),
);

console.log(
  JSON.stringify({
    balances: accounts.map(({ balance }) => balance.amount),
    amounts: transactions.map(({ amount }) => amount.amount),
    retryGaveSameResult: isDeepStrictEqual(deposit, retry),
    overdraft: { status: overdraft.status, code: overdraft.body.code },
  }),
);
