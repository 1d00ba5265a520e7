import { expect } from "@playwright/test";
import { PASSWORD } from "../../support/visitor";

const STATUS_NOTE = /^Failed to load resource: the server responded with a status of (4\d\d)/;
// A quick click cancels the reload that follows a review, and Remix handles that rejection late.
const OVERTAKEN = /^AbortError: .*\[as navigate\]/s;

/** Somebody at a browser of their own. They find things as people do, by role and label. */
export class Person {
  /** Console errors, which include CSP violations, and uncaught errors. Any fails the test. */
  complaints = [];
  #expectedStatuses = new Set();

  constructor(
    public page,
    public visitor,
    public hasScripts,
  ) {
    this.email = visitor.email;
    this.main = page.getByRole("main");
    page.context().on("weberror", (thrown) => {
      const { stack } = thrown.error();
      if (!OVERTAKEN.test(stack)) this.complaints.push(stack);
    });
    page.context().on("console", (message) => {
      const status = Number(STATUS_NOTE.exec(message.text())?.[1]);
      if (message.type() === "error" && !this.#expectedStatuses.has(status))
        this.complaints.push(`${page.url()}: ${message.text()}`);
    });
  }

  /** Lets the browser note answers with this 4xx status. */
  expectStatus(status) {
    this.#expectedStatuses.add(status);
  }

  /** Opens an address, and waits until the page's scripts have taken over. */
  async visit(path) {
    const response = await this.page.goto(path);
    // Remix takes charge of scrolling in an effect, so only once the page is hydrated.
    if (this.hasScripts)
      await this.page.waitForFunction(() => history.scrollRestoration === "manual");
    return response;
  }

  field(label) {
    return this.main.getByLabel(label, { exact: true });
  }

  /** By label: text is typed, `{ option }` is picked from a list, and `true` ticks. */
  async fill(fields) {
    for (const [label, value] of Object.entries(fields)) {
      if (typeof value === "boolean") await this.field(label).setChecked(value);
      else if (value.option) await this.field(label).selectOption(value.option);
      else await this.field(label).fill(value);
    }
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  link(name) {
    return this.main.getByRole("link", { name, exact: true });
  }

  row(text) {
    return this.main.getByRole("row").filter({ hasText: text });
  }

  press(name) {
    return this.button(name).click();
  }

  async submit(fields, button) {
    await this.fill(fields);
    await this.press(button);
  }

  /** Follows a link in the page, and waits for the heading that it leads to. */
  async follow(name, heading = name) {
    await this.link(name).click();
    await this.sees(heading);
  }

  /** Follows an entry of the staff's menu. */
  async goTo(name) {
    const menu = this.page.getByRole("navigation", { name: "Main" });
    await menu.getByRole("link", { name, exact: true }).click();
    await this.sees(name);
  }

  sees(heading) {
    return expect(this.page.getByRole("heading", { level: 1 })).toHaveText(heading);
  }

  isTold(toast) {
    return expect(this.page.getByRole("status")).toContainText(toast);
  }

  async openMailedLink(subject) {
    await this.visit(await this.visitor.nextLink(subject));
  }

  async choosePassword(password = PASSWORD) {
    await this.submit({ "New password": password, "Type it again": password }, "Save password");
    await this.isTold("Password saved");
  }

  /** Starts from the sign-in page. */
  async signIn(fields = {}) {
    await this.sees("Sign in");
    await this.submit({ Email: this.email, Password: PASSWORD, ...fields }, "Continue");
    await this.sees("Enter your code");
    await this.submit({ Code: await this.visitor.nextCode() }, "Sign in");
    await expect(this.button("Sign out")).toBeVisible();
  }

  /** Forgets what a browser forgets when it is closed. */
  async restartBrowser() {
    const context = this.page.context();
    const lasting = (await context.cookies()).filter(({ expires }) => expires > 0);
    await context.clearCookies();
    await context.addCookies(lasting);
  }
}
