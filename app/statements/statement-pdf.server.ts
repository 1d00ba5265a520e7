import { describeAccount } from "~/accounts/accounts.server";
import type { HistoryLine } from "~/accounts/history.server";
import type { FileWriter } from "~/files/download";
import type { Box } from "~/files/pdf-sheet.server";
import { BOTTOM_EDGE, MARGIN, PdfSheet, RIGHT_EDGE } from "~/files/pdf-sheet.server";
import { printableLocale } from "~/files/printable-locale";
import { inGroupsOfFour } from "~/values/account-number-format";
import { formatDay } from "~/values/format-day";
import { toDecimal } from "~/values/money";
import { pace } from "~/values/pace.server";
import type { Statement } from "./statement.server";
import { describeLine, statementFileName } from "./statement.server";

const WIDTH = RIGHT_EDGE - MARGIN;
const COLUMNS = {
  date: { x: MARGIN, width: 92 },
  description: { x: 144, width: 223 },
  amount: { x: 372, width: 84, figure: true },
  balance: { x: 463, width: 84, figure: true },
} satisfies Record<string, Box>;

const SUBSTITUTION_NOTE =
  "This statement's font lacks some characters, which are shown by their Unicode numbers in square brackets. The CSV and OFX statements have them in full.";

export const statementPdf: FileWriter<Statement> = (first, batches) => {
  async function* body(): AsyncGenerator<Uint8Array> {
    const sheet = await PdfSheet.open(`Statement for ${describeAccount(first.account)}`);
    const layout = new Layout(sheet, first);
    layout.begin();
    for await (const { lines } of batches) {
      for (const line of lines) {
        if (layout.addLine(line)) yield* sheet.take();
        await pace();
      }
    }
    layout.end();
    yield* sheet.finish();
  }
  return {
    fileName: statementFileName(first, "pdf"),
    contentType: "application/pdf",
    body: body(),
  };
};

class Layout {
  #y = MARGIN;
  #page = 1;
  readonly #numbers: Intl.NumberFormat;
  readonly #dateLocale: string;

  constructor(
    private readonly sheet: PdfSheet,
    private readonly statement: Statement,
  ) {
    const { locale, decimals } = statement.bank;
    this.#dateLocale = printableLocale(locale);
    this.#numbers = new Intl.NumberFormat(locale, {
      numberingSystem: "latn",
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
    });
  }

  begin(): void {
    const { sheet, statement } = this;
    const { bank, account, from } = statement;
    const full = { x: MARGIN, width: WIDTH };
    let y = sheet.write(bank.name, MARGIN, { ...full, size: 16, bold: true });
    y = sheet.write(bank.address.replaceAll("\n", ", "), y + 2, { ...full, muted: true });
    y = sheet.write("Account statement", y + 20, { ...full, size: 13, bold: true }) + 6;

    const facts = [
      ["Holder", statement.heldBy],
      ["Account", describeAccount(account)],
      ["Branch", account.branchName],
      ["Period", this.#period()],
      ["Opening balance", `${this.#figure(statement.openingMinor)} ${bank.currency}`],
      ["Closing balance", `${this.#figure(statement.closingMinor)} ${bank.currency}`],
    ] as const;
    for (const [label, value] of facts) {
      sheet.write(label, y, { x: MARGIN, width: 95, muted: true });
      y = sheet.write(value, y, { x: MARGIN + 100, width: WIDTH - 100 }) + 4;
    }
    this.#y = y + 16;
    this.#startTable();
    this.#addBalance(from, "Opening balance", statement.openingMinor);
  }

  /** Returns true if the line began a new page. */
  addLine(line: HistoryLine): boolean {
    const { sheet } = this;
    const description = describeLine(line);
    const turned = this.#makeRoom(sheet.heightOf(description, COLUMNS.description) + 20);
    sheet.write(this.#day(line.date), this.#y, COLUMNS.date);
    sheet.write(this.#figure(line.amountMinor), this.#y, COLUMNS.amount);
    sheet.write(this.#figure(line.balanceMinor), this.#y, COLUMNS.balance);
    const y = sheet.write(description, this.#y, COLUMNS.description);
    this.#endRow(
      sheet.write(line.reference, y, { ...COLUMNS.description, size: 7.5, muted: true }),
    );
    return turned;
  }

  end(): void {
    this.#makeRoom(22);
    this.#addBalance(this.statement.to, "Closing balance", this.statement.closingMinor);
    this.#endPage();
  }

  #addBalance(date: string, label: string, minor: bigint): void {
    this.sheet.write(this.#day(date), this.#y, COLUMNS.date);
    this.sheet.write(this.#figure(minor), this.#y, { ...COLUMNS.balance, bold: true });
    this.#endRow(this.sheet.write(label, this.#y, { ...COLUMNS.description, bold: true }));
  }

  #startTable(): void {
    const { currency } = this.statement.bank;
    const write = (heading: string, box: Box): number =>
      this.sheet.write(heading, this.#y, { ...box, size: 8, muted: true });
    write("Date", COLUMNS.date);
    write("Description and reference", COLUMNS.description);
    write(`Amount (${currency})`, COLUMNS.amount);
    this.#endRow(write(`Balance (${currency})`, COLUMNS.balance));
  }

  #endRow(y: number): void {
    this.sheet.rule(y + 4);
    this.#y = y + 9;
  }

  #makeRoom(height: number): boolean {
    if (this.#y + height <= BOTTOM_EDGE) return false;
    this.#endPage();
    this.sheet.turnPage();
    this.#page++;
    this.#y = MARGIN;
    this.#startTable();
    return true;
  }

  #endPage(): void {
    const { sheet } = this;
    const { account } = this.statement;
    const small = { x: MARGIN, width: WIDTH, size: 7.5, muted: true };
    if (sheet.substituted) sheet.write(SUBSTITUTION_NOTE, BOTTOM_EDGE + 6, small);
    sheet.write(
      `Account ${inGroupsOfFour(account.number)} · ${this.#period()}`,
      BOTTOM_EDGE + 30,
      small,
    );
    sheet.write(`Page ${this.#page}`, BOTTOM_EDGE + 30, { ...small, figure: true });
  }

  #day(date: string): string {
    return formatDay(date, this.#dateLocale);
  }

  #period(): string {
    return `${this.#day(this.statement.from)} to ${this.#day(this.statement.to)}`;
  }

  #figure(minor: bigint): string {
    const decimal = toDecimal(minor, this.statement.bank.decimals) as `${number}`;
    // Right-to-left locales add direction marks, which a left-to-right page has no use for.
    return this.#numbers.format(decimal).replace(/\p{Cf}/gu, "");
  }
}
