import type { Cell } from "~/files/table-file";
import { fold } from "~/values/search";

/** The columns that one kind of file has. */
export interface Layout<Name extends string> {
  /** Each column's heading in the template, and the other words that people use for it. */
  columns: Record<Name, readonly [string, ...string[]]>;
  required: Name[];
  dates: Name[];
  amounts: Name[];
  mostRows: number;
}

/** Without letter case, punctuation, a unit in brackets, or the usual short forms of "number". */
function bare(heading: string): string {
  return fold(heading)
    .replace(/\(.*?\)|'s\b/g, "")
    .replace(/#|(?<![a-z])(no|nr|num)(?![a-z])/g, "number")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** Returns a function that says which column a heading names, if any. */
export function recogniser<Name extends string>({
  columns,
}: Layout<Name>): (heading: Cell) => Name | undefined {
  const byHeading = new Map(
    Object.entries<readonly string[]>(columns).flatMap(([column, headings]) =>
      headings.map((heading) => [bare(heading), column as Name]),
    ),
  );
  return (heading) =>
    typeof heading === "string" && heading.length < 80 ? byHeading.get(bare(heading)) : undefined;
}
