import { Link, useLocation } from "@remix-run/react";
import type { ReactElement, ReactNode } from "react";
import { ButtonLink } from "~/ui/button";
import { Card, Figure } from "~/ui/card";
import { forExcel } from "~/ui/for-excel";
import { Page } from "~/ui/page";
import { PrintButton } from "~/ui/print-button";
import { QueryForm, QueryInput, QuerySelect } from "~/ui/query-form";
import { Table } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import type { Choice } from "~/values/choice";
import type { Compared, Section } from "./view-financial-statements.server";

export const REPORTS: [label: string, to: string][] = [["Reports", "/reports"]];

interface Props {
  title: string;
  trail?: typeof REPORTS;
  /** Its files' address without the extension, where that is not its own. */
  filesAt?: string;
  scope: string;
  branches: Choice[];
  /** When it stands, following the scope in the line under the title. */
  when: ReactNode;
  dates?: ReactNode;
  children: ReactNode;
}

export function ReportPage({
  title,
  trail = REPORTS,
  filesAt,
  scope,
  branches,
  when,
  dates,
  children,
}: Props): ReactElement {
  return (
    <Page
      title={title}
      trail={trail}
      lead={
        <>
          {scope}, {when}
        </>
      }
      actions={<ReportActions filesAt={filesAt} />}
    >
      <QueryForm>
        {dates}
        <QuerySelect name="branchId" label="Branch" all="All branches" choices={branches} />
      </QueryForm>
      {children}
    </Page>
  );
}

export function ReportActions({ filesAt }: { filesAt?: string | undefined }): ReactElement {
  const { pathname, search } = useLocation();
  const query = new URLSearchParams(search);
  // A file holds every page.
  for (const name of ["after", "before"]) query.delete(name);
  const address = (extension: string): string => `${filesAt ?? pathname}.${extension}?${query}`;
  return (
    <>
      <ButtonLink reloadDocument to={forExcel(address("csv"))}>
        CSV
      </ButtonLink>
      <ButtonLink reloadDocument to={address("xlsx")}>
        XLSX
      </ButtonLink>
      <PrintButton />
    </>
  );
}

interface Days {
  from: string;
  to: string;
}

/** The `when` and `dates` of a report over some days. */
export function overDays({ from, to }: Days, locale: string): Pick<Props, "when" | "dates"> {
  return {
    when: (
      <>
        <Day date={from} locale={locale} /> to <Day date={to} locale={locale} />
      </>
    ),
    dates: (
      <>
        <QueryInput type="date" name="from" label="From" value={from} />
        <QueryInput type="date" name="to" label="To" value={to} />
      </>
    ),
  };
}

/** The same for one that stands at the end of a day. */
export function atDay(date: string, locale: string): Pick<Props, "when" | "dates"> {
  return {
    when: (
      <>
        at the end of <Day date={date} locale={locale} />
      </>
    ),
    dates: (
      <>
        <QueryInput type="date" name="date" label="Date" value={date} />
        <QueryInput type="date" name="compareWith" label="Compare with" />
      </>
    ),
  };
}

export function AccountName({
  code,
  label,
  to,
}: {
  code: string;
  label: string;
  to: string | null;
}): ReactElement {
  const name = (
    <>
      <span className="mr-1 text-muted tabular-nums">{code}</span> {label}
    </>
  );
  return to ? (
    <Link to={to} className="hover:text-accent hover:underline">
      {name}
    </Link>
  ) : (
    name
  );
}

interface SectionsProps {
  sections: Section[];
  label: string;
  result: Compared;
  /** The heading of the column that it is compared with. */
  earlier: string | null;
}

/** Sections with their totals, and the one figure that they come to. */
export function Sections({ sections, label, result, earlier }: SectionsProps): ReactElement {
  const figures = [
    { heading: "Amount", amount: (row: Compared) => row.amount },
    ...(earlier ? [{ heading: earlier, amount: (row: Compared) => row.earlier }] : []),
  ];
  return (
    <div className="grid max-w-3xl grid-cols-1 gap-5">
      {sections.map(({ title, rows, total }) => (
        <Card flush key={title}>
          <Table<Section["rows"][number]>
            caption={title}
            rows={rows}
            columns={[{ heading: title, cell: (row) => <AccountName {...row} /> }, ...figures]}
            footer={[
              `Total ${title.toLowerCase()}`,
              ...[total.amount, total.earlier].map(
                (money, column) => money && <Amount key={column} money={money} />,
              ),
            ]}
          />
        </Card>
      ))}
      <Card>
        <div className="grid gap-4 sm:grid-cols-2">
          <Figure label={label}>
            <Amount money={result.amount} />
          </Figure>
          {result.earlier && (
            <Figure label={earlier}>
              <Amount money={result.earlier} />
            </Figure>
          )}
        </div>
      </Card>
    </div>
  );
}
