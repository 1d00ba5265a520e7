import { PASSWORD, unique } from "../support/visitor";
import { expect, test, withAndWithoutScripts } from "./support/fixtures";

withAndWithoutScripts(() => {
  test("a bank opens, its staff open an account, and the customer signs in", async ({
    atBrowser,
    bank: otherBank,
    mail,
  }) => {
    test.slow();
    const cast = { bankName: `Harbour Bank ${unique()}`, otherBank, mail };
    for (const part of ["owner", "teller", "holder", "nominee"]) cast[part] = await atBrowser();

    await test.step("the owner signs the bank up", () => signUp(cast));
    await test.step("the owner keeps account types", () => keepAccountTypes(cast));
    await test.step("the owner keeps branches", () => keepBranches(cast));
    await test.step("the owner edits the bank's details", () => editBank(cast));
    await test.step("the owner invites staff", () => inviteStaff(cast));
    await test.step("staff open accounts", () => openAccounts(cast));
    await test.step("staff find an account and change its status", () => changeStatus(cast));
    await test.step("the holder sees their balances at both banks", () => bankOnline(cast));
    await test.step("the nominee sees only what is shared", () => viewShared(cast));
    await test.step("the holder resets a password and stays signed in", () => resetPassword(cast));
    await test.step("the owner changes and removes a role", () => removeRole(cast));
  });
});

async function signUp({ owner, bankName }) {
  await owner.visit("/");
  await owner.follow("Open your bank");
  await owner.fill({
    "Bank name": bankName,
    Address: "1 Quay Street",
    Currency: { option: "USD" },
    "Time zone": { option: "America/New_York" },
  });
  await owner.submit(
    { "Your name": "Olive Owner", "Your email": owner.email },
    "Email me the link",
  );
  await owner.sees("Check your mail");
  await owner.openMailedLink(/Finish opening your bank/);
  await owner.choosePassword();
  await owner.sees(`Set up ${bankName}`);
}

async function keepAccountTypes({ owner, bankName }) {
  const create = async (Name) => {
    await owner.follow("New account type");
    await owner.submit({ Name, "Yearly rate (%)": "2" }, "Create account type");
  };
  await create("Savings");
  await owner.sees(`Set up ${bankName}`);
  await owner.goTo("Account types");
  await create("Mistake");
  await owner.sees("Account types");
  await owner.follow("Savings");
  await owner.submit({ Name: "Everyday Savings", "Yearly rate (%)": "4,5" }, "Save changes");
  await expect(owner.row("Everyday Savings")).toContainText("4.5%");
  await deleteListed(owner, "Mistake", "Delete account type");
}

async function keepBranches({ owner }) {
  await owner.goTo("Branches");
  for (const [Name, Code] of [
    ["Harbour", "HQ"],
    ["North Market", "NORTH"],
    ["Mistake", "X"],
  ]) {
    await owner.follow("New branch");
    await owner.submit({ Name, Code, Address: "2 Quay Street" }, "Create branch");
    await owner.sees("Branches");
  }
  await owner.follow("Harbour");
  await owner.submit({ Name: "Harbour Street" }, "Save changes");
  await expect(owner.row("Harbour Street")).toContainText("HQ");
  await deleteListed(owner, "Mistake", "Delete branch");
}

async function deleteListed(owner, name, button) {
  await owner.follow(name);
  await owner.press(button);
  await owner.sees(`Delete ${name}?`);
  await owner.press(button);
  await owner.isTold("deleted");
  await expect(owner.row(name)).toHaveCount(0);
}

async function editBank({ owner }) {
  await owner.goTo("Bank details");
  await owner.submit({ Address: "9 New Quay" }, "Save changes");
  await owner.isTold("Bank details saved");
  await owner.visit("/bank");
  await expect(owner.field("Address")).toHaveValue("9 New Quay");
}

async function inviteStaff({ owner, teller }) {
  await owner.goTo("Staff");
  for (const [Name, Email, option, role] of [
    ["Taylor Teller", teller.email, "Harbour Street", "Staff"],
    ["Morgan Manager", `manager-${teller.email}`, "North Market", "Manager"],
  ]) {
    await owner.follow("Invite staff");
    await owner.submit({ Name, Email, Branch: { option }, [role]: true }, "Send invitation");
    await expect(owner.row(Name)).toContainText("Invited");
  }
  await teller.openMailedLink(/Join the staff/);
  await teller.choosePassword();
  await teller.signIn();

  await owner.goTo("Branches");
  await owner.row("Harbour Street").getByRole("link", { name: "1 person" }).click();
  await expect(owner.row("Taylor Teller")).toBeVisible();
  await expect(owner.row("Morgan Manager")).toHaveCount(0);
}

async function openAccounts({ teller, holder, nominee }) {
  await teller.follow("Open an account");
  await expect(teller.field("Branch").getByRole("option")).toHaveText([/Harbour Street/]);
  await teller.fill({ "Full name": "Zoë Sample", "Identity number": "A-1", Email: holder.email });
  await teller.fill({ "Opening amount (USD)": "1,234.5", "Nominee's email": nominee.email });
  await confirmOpening(teller, "$1,234.50");

  await teller.goTo("Accounts");
  await teller.follow("Open an account");
  await teller.follow("Pick a known customer");
  await teller.main.getByRole("searchbox").fill("A-1");
  await teller.press("Search");
  await teller.follow("Zoë Sample", "Open an account");
  await teller.fill({ "Opening amount (USD)": "77" });
  await confirmOpening(teller, "$77.00");
}

async function confirmOpening(teller, amount) {
  await teller.press("Review");
  await teller.sees("Open an account for Zoë Sample?");
  await expect(teller.main).toContainText(amount);
  await teller.press("Open account");
  await teller.isTold("Account opened");
  await expect(teller.main).toContainText(amount);
}

async function changeStatus({ teller, holder, mail }) {
  await teller.goTo("Accounts");
  await teller.main.getByRole("searchbox").fill("zoe");
  await teller.press("Search");
  await expect(teller.page).toHaveURL(/q=zoe/);
  await teller.row("$77.00").getByRole("link").click();
  await teller.follow("Change status");
  await teller.submit({ Frozen: true, Reason: "Lost passbook" }, "Change status");
  await teller.isTold("Status changed");
  await expect(teller.button("Change status")).toBeDisabled();
  await expect(teller.button("Change status")).toHaveAccessibleDescription(/owner/);
  expect((await mail.next(holder.email, /frozen/i)).text).not.toContain("Lost passbook");
}

async function bankOnline({ holder, bankName, otherBank }) {
  await holder.openMailedLink(new RegExp(`Welcome to ${bankName}`));
  await holder.choosePassword();
  await otherBank.open({ email: holder.email, amount: "500" });
  await holder.signIn();
  await expect(holder.main).toContainText("$1,234.50");
  await expect(holder.main).toContainText("$77.00");
  await expect(holder.main).not.toContainText("$500.00");

  await holder.follow("See invitations", "Invitations");
  await holder.press("Accept");
  await holder.sees("Your accounts");
  await expect(holder.main).toContainText("$500.00");
  await expect(holder.main).toContainText("$1,234.50");
}

async function viewShared({ nominee }) {
  await nominee.openMailedLink(/is shared with you/);
  await nominee.choosePassword();
  await nominee.signIn();
  await expect(nominee.main.getByRole("listitem")).toHaveText([
    /Shared by .*\$1,234\.50/,
    /^Opening deposit.*\$1,234\.50/,
  ]);
}

async function resetPassword({ holder }) {
  const Password = `${PASSWORD} anew`;
  await holder.press("Sign out");
  await holder.follow("Forgot your password?", "Reset your password");
  await holder.submit({ Email: holder.email }, "Email me the link");
  await holder.sees("Check your mail");
  await holder.openMailedLink(/Reset your password/);
  await holder.choosePassword(Password);
  await holder.signIn({ Password, "Stay signed in": true });

  await holder.restartBrowser();
  await holder.visit("/accounts");
  await holder.sees("Your accounts");
  await holder.press("Sign out");
  await holder.isTold("You are signed out");
  await holder.visit("/accounts");
  await holder.sees("Sign in");
}

async function removeRole({ owner, teller }) {
  await owner.visit("/staff");
  await owner.follow("Change role for Taylor Teller", "Taylor Teller");
  await owner.submit({ Manager: true }, "Save role");
  await expect(owner.row("Taylor Teller")).toContainText("Manager");

  await owner.follow("Change role for Taylor Teller", "Taylor Teller");
  await owner.press("Remove role");
  await owner.sees("Remove Taylor Teller from Harbour Street?");
  await owner.press("Remove role");
  await owner.isTold("Role removed");
  await teller.visit("/accounts");
  await teller.sees("Sign in");
}
