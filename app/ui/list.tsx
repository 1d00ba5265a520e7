import { Form, Link, useLocation, useSearchParams } from "@remix-run/react";
import { Search } from "lucide-react";
import type { ReactElement } from "react";
import type { Choice } from "~/values/choice";
import type { Paged } from "~db/paging";
import { ButtonLink, Submit } from "./button";
import { Options } from "./fields";
import { HiddenValues } from "./form";
import { useIsNarrowed, useListAddress } from "./list-address";
import { Table, type TableProps } from "./table";

export interface Filter {
  name: string;
  label: string;
  /** The label of the choice that filters nothing. */
  all: string;
  choices: Choice[];
}

interface Props<Row> extends Omit<TableProps<Row>, "rows"> {
  page: Paged<Row>;
  searchLabel: string;
  filters?: Filter[];
  /** Shown instead of the list while there is nothing at all. */
  empty: ReactElement;
  hint?: string | null;
}

/** A table that is searched, filtered, sorted and paged on the server, by its address. */
export function List<Row extends { id: string }>({
  page,
  searchLabel,
  filters,
  empty,
  hint,
  ...table
}: Props<Row>): ReactElement {
  const { pathname } = useLocation();
  const narrowed = useIsNarrowed();
  if (page.rows.length === 0 && !narrowed) return empty;

  return (
    <div className="grid grid-cols-1 gap-3">
      <SearchForm label={searchLabel} filters={filters} />
      <div className="panel">
        {page.rows.length > 0 ? (
          <Table {...table} rows={page.rows} />
        ) : (
          <p className="px-5 py-12 text-center text-muted">
            Nothing matches. {hint}{" "}
            <Link to={pathname} className="link">
              Show everything
            </Link>
          </p>
        )}
      </div>
      <Pager {...page} />
    </div>
  );
}

export function SearchForm({
  label,
  filters = [],
}: {
  label: string;
  filters?: Filter[] | undefined;
}): ReactElement {
  const [query] = useSearchParams();
  return (
    // The key refills the controls when the address changes under them, as on going back.
    <Form
      key={query.toString()}
      role="search"
      aria-label={label}
      preventScrollReset
      className="flex flex-wrap items-center gap-2 print:hidden"
    >
      <HiddenValues values={{ sort: query.get("sort") ?? undefined }} />
      <div className="relative min-w-56 flex-1">
        <Search
          aria-hidden
          className="pointer-events-none absolute top-1/2 left-3 size-4 -translate-y-1/2 text-muted"
        />
        <input
          type="search"
          name="q"
          aria-label={label}
          placeholder={label}
          defaultValue={query.get("q") ?? ""}
          maxLength={200}
          className="control pl-9"
        />
      </div>
      {filters.map(
        ({ name, label: filterLabel, all, choices }) =>
          choices.length > 1 && (
            <select
              key={name}
              name={name}
              aria-label={filterLabel}
              defaultValue={query.get(name) ?? ""}
              className="control w-auto max-w-48 max-sm:min-w-36 max-sm:max-w-none max-sm:flex-1"
            >
              <Options choices={[{ value: "", label: all }, ...choices]} />
            </select>
          ),
      )}
      <Submit look="secondary">Search</Submit>
    </Form>
  );
}

export function Pager({
  previous,
  next,
  className = "",
}: Pick<Paged<unknown>, "previous" | "next"> & { className?: string }): ReactElement | null {
  const addressWith = useListAddress();
  if (!previous && !next) return null;
  return (
    <nav aria-label="Pages" className={`flex gap-2 print:hidden ${className}`}>
      {previous && (
        <ButtonLink rel="prev" to={addressWith({ before: previous })}>
          Previous
        </ButtonLink>
      )}
      {next && (
        <ButtonLink rel="next" to={addressWith({ after: next })} className="ml-auto">
          Next
        </ButtonLink>
      )}
    </nav>
  );
}
