import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { ReportPage, Sections } from "~/reports/report-page";
import { viewBalanceSheet } from "~/reports/view-financial-statements.server";
import { titled } from "~/ui/page";
import { QueryInput } from "~/ui/query-form";
import { Day } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Balance sheet");
export const loader = page(viewBalanceSheet);

export default function BalanceSheet(): ReactElement {
  const { date, sections, liabilitiesAndEquity, ...heading } = useLoaderData<typeof loader>();
  return (
    <ReportPage
      title="Balance sheet"
      {...heading}
      when={
        <>
          at the end of <Day date={date} locale={liabilitiesAndEquity.locale} />
        </>
      }
      dates={<QueryInput type="date" name="date" label="Date" value={date} />}
    >
      <Sections sections={sections} label="Liabilities and equity" result={liabilitiesAndEquity} />
    </ReportPage>
  );
}
