import { checkPage, expect, test } from "./support/fixtures";

/** Gives a person's browser Chromium's virtual authenticator, and adds a passkey on it. */
async function addPasskey(person, name) {
  const chromium = await person.page.context().newCDPSession(person.page);
  await chromium.send("WebAuthn.enable");
  const { authenticatorId } = await chromium.send("WebAuthn.addVirtualAuthenticator", {
    options: {
      protocol: "ctap2",
      transport: "internal",
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  await person.visit("/settings/passkeys");
  await person.main.getByLabel(/^Name/).fill(name);
  await person.press("Add passkey");
  await person.isTold("Passkey added");
  return (command, fields) => chromium.send(`WebAuthn.${command}`, { authenticatorId, ...fields });
}

async function signOut(person) {
  await person.press("Sign out");
  await person.sees("Sign in");
}

/** What the browser's authenticator answers to a fresh challenge, as the form's field. */
async function answerOf({ page, visitor }, changes = {}) {
  const { options } = JSON.parse((await visitor.get("/login/passkey")).text);
  return page.evaluate(
    async (json) => {
      const publicKey = PublicKeyCredential.parseRequestOptionsFromJSON(json);
      return JSON.stringify(await navigator.credentials.get({ publicKey }));
    },
    { ...options, ...changes },
  );
}

async function signsIn(portal, credential) {
  const { status, text } = await portal.visitor().post("/login", { intent: "passkey", credential });
  if (status !== 302) expect(text).toContain("That passkey was not accepted");
  return status === 302;
}

test("an owner adds a passkey, names it, signs in with it alone, and removes it", async ({
  owner,
}) => {
  await addPasskey(owner, "Laptop");
  await owner.main.getByText("Rename").first().click();
  await owner.submit({ "New name": "Work laptop" }, "Save name");
  await owner.isTold("Passkey renamed");
  await checkPage(owner.page);
  await signOut(owner);

  await owner.press("Use a passkey");
  await expect(owner.page.getByRole("navigation", { name: "Main" })).toBeVisible();

  await owner.visit("/settings/passkeys");
  await owner.press("Remove for Work laptop");
  await owner.press("Remove passkey");
  await owner.isTold("Passkey removed");
  await signOut(owner);
  owner.expectStatus(400);
  await owner.press("Use a passkey");
  await expect(owner.main).toContainText("That passkey was not accepted");
});

test("a replayed challenge, another origin and a missing user verification are refused", async ({
  owner,
  portal,
}) => {
  const authenticator = await addPasskey(owner, "Laptop");

  const answer = await answerOf(owner);
  expect([await signsIn(portal, answer), await signsIn(portal, answer)]).toEqual([true, false]);

  await authenticator("setResponseOverrideBits", { isBadUV: true });
  expect(await signsIn(portal, await answerOf(owner, { userVerification: "discouraged" }))).toBe(
    false,
  );
  await authenticator("setResponseOverrideBits", { isBadUV: false });
  expect(await signsIn(portal, await answerOf(owner))).toBe(true);

  // The same host name, so the authenticator signs. Only the port differs.
  await owner.page.route(`${portal.mailboxUrl}/**`, (route) =>
    route.fulfill({ body: "A false site" }),
  );
  await owner.page.goto(portal.mailboxUrl);
  expect(await signsIn(portal, await answerOf(owner))).toBe(false);
});

test("a colleague's key does not sign in as the owner", async ({
  owner,
  bank,
  portal,
  atBrowser,
}) => {
  const teller = await atBrowser(await bank.hire());
  await addPasskey(owner, "Laptop");
  await addPasskey(teller, "Phone");
  const [owners, tellers] = [JSON.parse(await answerOf(owner)), JSON.parse(await answerOf(teller))];

  const { userHandle } = owners.response;
  for (const forged of [
    { ...tellers, response: { ...tellers.response, userHandle } },
    { ...owners, response: { ...tellers.response, userHandle } },
  ])
    expect(await signsIn(portal, JSON.stringify(forged))).toBe(false);
  expect(await signsIn(portal, JSON.stringify(tellers))).toBe(true);
});

test("where the bank requires passkeys, a teller is led to add one", async ({
  owner,
  bank,
  atBrowser,
}) => {
  const teller = await atBrowser(await bank.hire());
  await addPasskey(owner, "Laptop");
  await bank.owner.submit("/bank/policy", { staffFactor: "passkey", customerFactor: "none" });

  await teller.visit("/accounts");
  await teller.sees("Passkeys");
  await addPasskey(teller, "Phone");

  await teller.visit("/accounts");
  await teller.sees("Accounts");
});
