import type { ColumnName } from "./columns";
import type { Answers, Question } from "./findings";
import { markShownBy } from "./read-balance";
import { orderShownBy } from "./read-date";
import type { Sheet } from "./sheet.server";
import { textOf } from "./sheet.server";

/** Learns a file's date order and decimal mark from its own values, and asks where they do not tell. */
export function conventionsOf(
  { rows, positions }: Sheet,
  answers: Answers,
): { conventions: Answers; questions: Question[] } {
  const written = (...columns: ColumnName[]): string[] =>
    columns
      .flatMap((column) => rows.map(({ cells }) => cells[positions.get(column) ?? -1]))
      .flatMap((cell) => (typeof cell === "string" && cell ? textOf(cell) : []));
  const questions: Question[] = [];

  function settle<Name extends keyof Answers>(
    name: Name,
    values: string[],
    shownBy: (value: string) => Answers[Name] | "either",
  ): Answers[Name] {
    const shown = new Map(values.map((value) => [shownBy(value), value]));
    const example = shown.get("either");
    const [only, other] = [...shown.keys()].filter(
      (sign): sign is Answers[Name] => sign !== undefined && sign !== "either",
    );
    if (answers[name] || (only && !other)) return answers[name] ?? only;
    // Values that contradict each other settle nothing about those that could be either.
    if (example) questions.push({ name, example });
    return undefined;
  }

  const dateOrder = settle("dateOrder", written("openedOn", "nextDueOn"), orderShownBy);
  const decimalMark = settle("decimalMark", written("balance"), markShownBy);
  return { conventions: { dateOrder, decimalMark }, questions };
}
