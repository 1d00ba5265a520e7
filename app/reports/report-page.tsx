import type { ReactElement, ReactNode } from "react";
import { Card, Figure } from "~/ui/card";
import { Page } from "~/ui/page";
import { PrintButton } from "~/ui/print-button";
import { QueryForm, QuerySelect } from "~/ui/query-form";
import { Table } from "~/ui/table";
import { Amount } from "~/ui/values";
import type { Choice } from "~/values/choice";
import type { Money } from "~/values/money";
import type { Section } from "./view-financial-statements.server";

interface Props {
  title: string;
  scope: string;
  branches: Choice[];
  /** When it stands, following the scope in the line under the title. */
  when: ReactNode;
  dates?: ReactNode;
  children: ReactNode;
}

export function ReportPage({ title, scope, branches, when, dates, children }: Props): ReactElement {
  return (
    <Page
      title={title}
      trail={[["Reports", "/reports"]]}
      lead={
        <>
          {scope}, {when}
        </>
      }
      actions={<PrintButton />}
    >
      <QueryForm>
        {dates}
        <QuerySelect name="branchId" label="Branch" all="All branches" choices={branches} />
      </QueryForm>
      {children}
    </Page>
  );
}

/** Sections with their totals, and the one figure that they come to. */
export function Sections({
  sections,
  label,
  result,
}: {
  sections: Section[];
  label: string;
  result: Money;
}): ReactElement {
  return (
    <div className="grid max-w-2xl grid-cols-1 gap-5">
      {sections.map(({ title, rows, total }) => (
        <Card flush key={title}>
          <Table
            caption={title}
            rows={rows}
            columns={[
              { heading: title, cell: (row) => row.label },
              { heading: "Amount", right: true, cell: ({ amount }) => <Amount money={amount} /> },
            ]}
            footer={[`Total ${title.toLowerCase()}`, <Amount key="total" money={total} />]}
          />
        </Card>
      ))}
      <Card>
        <Figure label={label}>
          <Amount money={result} />
        </Figure>
      </Card>
    </div>
  );
}
