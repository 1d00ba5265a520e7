import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { atDay, ReportPage, Sections } from "~/reports/report-page";
import { viewBalanceSheet } from "~/reports/view-financial-statements.server";
import { titled } from "~/ui/page";
import { formatDay } from "~/values/format-day";
import { page } from "~/web/page.server";

export const meta = titled("Balance sheet");
export const loader = page(viewBalanceSheet);

export default function BalanceSheet(): ReactElement {
  const { date, compareWith, sections, liabilitiesAndEquity, ...heading } =
    useLoaderData<typeof loader>();
  return (
    <ReportPage
      title="Balance sheet"
      {...heading}
      {...atDay(date, liabilitiesAndEquity.amount.locale)}
    >
      <Sections
        sections={sections}
        label="Liabilities and equity"
        result={liabilitiesAndEquity}
        earlier={compareWith && formatDay(compareWith, liabilitiesAndEquity.amount.locale)}
      />
    </ReportPage>
  );
}
