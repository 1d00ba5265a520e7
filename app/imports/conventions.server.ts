import { pace } from "~/values/pace.server";
import type { Answers, Question } from "./findings";
import { markShownBy } from "./read-balance";
import { orderShownBy } from "./read-date";
import type { Sheet } from "./sheet.server";
import { textOf } from "./sheet.server";

/** Learns a file's date order and decimal mark from its own values, and asks where they do not tell. */
export async function conventionsOf<Column extends string>(
  { rows, positions, layout }: Sheet<Column>,
  answers: Answers,
): Promise<{ conventions: Answers; questions: Question[] }> {
  const questions: Question[] = [];

  async function settle<Name extends keyof Answers>(
    name: Name,
    columns: Column[],
    shownBy: (value: string) => Answers[Name] | "either",
  ): Promise<Answers[Name]> {
    const shown = new Map<Answers[Name] | "either", string>();
    for (const { cells } of rows) {
      for (const column of columns) {
        const cell = cells[positions.get(column) ?? -1];
        if (typeof cell === "string" && cell) shown.set(shownBy(textOf(cell)), textOf(cell));
      }
      await pace();
    }
    const example = shown.get("either");
    const [only, other] = [...shown.keys()].filter(
      (sign): sign is Answers[Name] => sign !== undefined && sign !== "either",
    );
    if (answers[name] || (only && !other)) return answers[name] ?? only;
    // Values that contradict each other settle nothing about those that could be either.
    if (example) questions.push({ name, example });
    return undefined;
  }

  const dateOrder = await settle("dateOrder", layout.dates, orderShownBy);
  const decimalMark = await settle("decimalMark", layout.amounts, markShownBy);
  return { conventions: { dateOrder, decimalMark }, questions };
}
