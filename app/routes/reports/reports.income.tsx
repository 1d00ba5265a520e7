import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { overDays, ReportPage, Sections } from "~/reports/report-page";
import { viewIncome } from "~/reports/view-financial-statements.server";
import { titled } from "~/ui/page";
import { QuerySelect } from "~/ui/query-form";
import { choicesFrom } from "~/values/choice";
import { page } from "~/web/page.server";

export const meta = titled("Income and expense");
export const loader = page(viewIncome);

export default function Income(): ReactElement {
  const { sections, net, earlier, ...heading } = useLoaderData<typeof loader>();
  const { when, dates } = overDays(heading, net.amount.locale);
  const comparisons = choicesFrom({
    "": "Nothing",
    previous: "The period before",
    year: "A year earlier",
  });
  return (
    <ReportPage
      title="Income and expense"
      {...heading}
      when={
        <>
          {when}
          {earlier && <>, beside {overDays(earlier, net.amount.locale).when}</>}
        </>
      }
      dates={
        <>
          {dates}
          <QuerySelect name="compare" label="Compare with" choices={comparisons} />
        </>
      }
    >
      <Sections
        sections={sections}
        label="Income less expense"
        result={net}
        earlier={earlier && "Earlier"}
      />
    </ReportPage>
  );
}
