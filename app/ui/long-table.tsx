import type { ReactElement, ReactNode } from "react";
import { ScrollArea } from "./table";

/** A year of months is shown whole. */
const MOST_UNCUT = 12;

/** Keeps a long table short, and says that it goes on. The box that unfolds it needs no script. */
export function LongTable({
  label,
  count,
  noun = "rows",
  children,
}: {
  label: string;
  count: number;
  /** What the rows are, in the plural. */
  noun?: string;
  children: ReactNode;
}): ReactElement {
  const area = <ScrollArea label={label}>{children}</ScrollArea>;
  if (count <= MOST_UNCUT) return area;
  return (
    // The height ends halfway down a row, which shows that there are more.
    <div className="group/long not-print:not-has-checked:[&>section]:max-h-107">
      {area}
      <div className="flex flex-wrap items-center justify-between gap-x-4 border-t px-4 py-2 text-[13px] sm:px-5 print:hidden">
        <p className="text-muted">
          {count} {noun} in all.{" "}
          <span className="group-has-checked/long:hidden">Scroll for the rest.</span>
        </p>
        <label className="flex min-h-6 cursor-pointer items-center gap-2 font-medium">
          <input type="checkbox" className="size-4" />
          Show all {count}
        </label>
      </div>
    </div>
  );
}
