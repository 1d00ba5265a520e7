import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { ReportPage, Sections } from "~/reports/report-page";
import { viewIncome } from "~/reports/view-financial-statements.server";
import { titled } from "~/ui/page";
import { QueryInput } from "~/ui/query-form";
import { Day } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Income and expense");
export const loader = page(viewIncome);

export default function Income(): ReactElement {
  const { from, to, sections, net, ...heading } = useLoaderData<typeof loader>();
  return (
    <ReportPage
      title="Income and expense"
      {...heading}
      when={
        <>
          <Day date={from} locale={net.locale} /> to <Day date={to} locale={net.locale} />
        </>
      }
      dates={
        <>
          <QueryInput type="date" name="from" label="From" value={from} />
          <QueryInput type="date" name="to" label="To" value={to} />
        </>
      }
    >
      <Sections sections={sections} label="Income less expense" result={net} />
    </ReportPage>
  );
}
