import { Link, useSearchParams } from "@remix-run/react";
import { ArrowDown, ArrowUp, ChevronsUpDown } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { Money } from "~/values/money";
import { useListAddress } from "./list-address";
import { Readable } from "./readable";
import { Amount } from "./values";

export interface Column<Row> {
  heading: string;
  cell?(row: Row): ReactNode;
  /** In place of `cell`, for a column of amounts. */
  amount?(row: Row): Money | null;
  /** The name of the order that this column's heading asks for. */
  sort?: string;
  right?: boolean;
  /** Left out on a phone. */
  wide?: boolean;
  hideHeading?: boolean;
}

export interface TableProps<Row> {
  caption: string;
  columns: Column<Row>[];
  rows: Row[];
  usualSort?: string;
  /** A last row, such as totals, with one cell for each column. */
  footer?: ReactNode[];
}

function cellClass({ right, amount, wide }: Column<never>): string {
  return `px-1.5 sm:px-3 md:first:pl-5 md:last:pr-5 ${right || amount ? "text-right" : "text-left"} ${wide ? "max-md:hidden" : ""}`;
}

function cellOf<Row>({ cell, amount }: Column<Row>, row: Row): ReactNode {
  const money = amount?.(row);
  return money ? <Amount money={money} /> : cell?.(row);
}

export function Table<Row extends { id: string }>({
  caption,
  columns,
  rows,
  usualSort,
  footer,
}: TableProps<Row>): ReactElement {
  return (
    // On a phone the first cell may be hidden, so the margin is the wrapper's and not that cell's.
    <div className="px-2.5 sm:px-2 md:px-0">
      <table className="w-full">
        <caption className="sr-only">{caption}</caption>
        <thead>
          <tr className="border-b text-muted text-xs">
            {columns.map((column) => (
              <Heading key={column.heading} column={column} usualSort={usualSort} />
            ))}
          </tr>
        </thead>
        <tbody className="divide-y">
          {rows.map((row) => (
            <tr key={row.id} className="hover:bg-sunken/50">
              {columns.map((column) => (
                <td
                  key={column.heading}
                  className={`py-2.5 ${column.right ? "" : "wrap-anywhere"} ${cellClass(column)}`}
                >
                  <Readable>{cellOf(column, row)}</Readable>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
        {footer && (
          <tfoot>
            <tr className="border-t font-semibold">
              {columns.map((column, index) => (
                <td key={column.heading} className={`py-2.5 ${cellClass(column)}`}>
                  {footer[index]}
                </td>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}

function Heading<Row>({
  column,
  usualSort,
}: {
  column: Column<Row>;
  usualSort: string | undefined;
}): ReactElement {
  const addressWith = useListAddress();
  const current = useSearchParams()[0].get("sort") || usualSort;
  const { heading, sort, hideHeading } = column;
  const direction =
    sort && (current === sort ? "ascending" : current === `-${sort}` && "descending");
  const Arrow = direction ? (direction === "ascending" ? ArrowUp : ArrowDown) : ChevronsUpDown;

  return (
    <th
      scope="col"
      aria-sort={direction || undefined}
      className={`h-10 whitespace-nowrap font-medium ${cellClass(column)}`}
    >
      {sort ? (
        <Link
          to={addressWith({ sort: direction === "ascending" ? `-${sort}` : sort })}
          preventScrollReset
          className="inline-flex items-center gap-1 py-1 hover:text-ink"
        >
          {heading}
          <Arrow aria-hidden className="size-3" />
        </Link>
      ) : (
        <span className={hideHeading ? "sr-only" : undefined}>{heading}</span>
      )}
    </th>
  );
}

/** A row's name, as a link where it has a page, over a quieter second line. */
export function Named({
  to,
  name,
  children,
}: {
  to?: string | undefined;
  name: ReactNode;
  children?: ReactNode;
}): ReactElement {
  return (
    <>
      {to ? (
        <Link to={to} className="font-medium hover:text-accent hover:underline">
          {name}
        </Link>
      ) : (
        <span className="font-medium">
          <Readable>{name}</Readable>
        </span>
      )}
      {children && (
        <div className="text-[13px] text-muted">
          <Readable>{children}</Readable>
        </div>
      )}
    </>
  );
}

/** For a grid that cannot lose a column on a phone. It takes the focus, so that keys can scroll it. */
export function ScrollArea({
  label,
  children,
}: {
  label: string;
  children: ReactNode;
}): ReactElement {
  return (
    <section
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: WCAG 2.1.1 asks this of whatever scrolls.
      tabIndex={0}
      className="relative overflow-auto"
    >
      {children}
    </section>
  );
}
