import { Link, useLoaderData, useSearchParams } from "@remix-run/react";
import { ChevronRight } from "lucide-react";
import type { ReactElement } from "react";
import { StatusBadge } from "~/accounts/status-badge";
import { viewDashboard } from "~/reports/view-dashboard.server";
import { Badge } from "~/ui/badge";
import { Banner } from "~/ui/banner";
import { Card, Figure } from "~/ui/card";
import { FlowChart } from "~/ui/charts";
import { Page, titled } from "~/ui/page";
import { QueryForm, QuerySelect } from "~/ui/query-form";
import { Amount, Rate } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Dashboard");
export const loader = page(viewDashboard);

const ROW =
  "flex items-center justify-between gap-3 px-4 py-2.5 -outline-offset-2 hover:bg-sunken/50 sm:px-5";

export default function Dashboard(): ReactElement {
  const { branches, deposits, loans, cash, portfolio, statuses, flows, waiting, lacksLimits } =
    useLoaderData<typeof loader>();
  const branchId = useSearchParams()[0].get("branchId") ?? "";
  return (
    <Page
      title="Dashboard"
      lead={branches.length === 1 && branches[0]?.label}
      actions={
        branches.length > 1 && (
          <QueryForm>
            <QuerySelect name="branchId" label="Branch" all="All branches" choices={branches} />
          </QueryForm>
        )
      }
    >
      {lacksLimits && (
        <Banner tone="caution">
          Nothing limits what one person lends, or pays out in a day.{" "}
          <Link to="/bank/limits" className="font-medium underline">
            Set limits
          </Link>
        </Banner>
      )}
      <div
        className={`grid gap-5 ${portfolio.all.count > 0 ? "sm:grid-cols-2 xl:grid-cols-4" : "sm:grid-cols-3"}`}
      >
        <Card>
          <Figure label="Deposits">
            <Amount money={deposits} />
          </Figure>
        </Card>
        <Card>
          <Figure label="Loans outstanding">
            <Amount money={loans} />
          </Figure>
        </Card>
        {portfolio.all.count > 0 && (
          <Card>
            <Figure label="Portfolio at risk (30 days)">
              <Rate percent={portfolio.atRisk.percent} locale={loans.locale} />
            </Figure>
            <Link
              to={`/reports/arrears${branchId && `?branchId=${branchId}`}`}
              className="link text-[13px]"
            >
              {portfolio.late === 1
                ? "1 loan is"
                : `${portfolio.late.toLocaleString("en")} loans are`}{" "}
              late
            </Link>
          </Card>
        )}
        <Card>
          <Figure label="Cash in branches">
            <Amount money={cash} />
          </Figure>
        </Card>
      </div>
      <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-[minmax(0,1fr)_20rem]">
        <Card title="Money in and out of accounts, last 30 days">
          <div className="mb-5 flex flex-wrap gap-x-10 gap-y-3">
            <Figure label="In, above the line">
              <Amount money={flows.paidIn} />
            </Figure>
            <Figure label="Out, below it">
              <Amount money={flows.paidOut} />
            </Figure>
          </div>
          <FlowChart days={flows.days} />
        </Card>
        <div className="grid grid-cols-1 gap-5">
          <Card flush title="Waiting for you">
            {waiting.length === 0 && <p className="px-4 py-4 text-muted sm:px-5">Nothing waits.</p>}
            <ul className="divide-y">
              {waiting.map(({ label, to, count }) => (
                <li key={label}>
                  <Link to={to} className={ROW}>
                    <span className="mr-auto font-medium">{label}</span>
                    <Badge tone="caution">{count}</Badge>
                    <ChevronRight aria-hidden className="size-4 text-muted" />
                  </Link>
                </li>
              ))}
            </ul>
          </Card>
          <Card flush title="Accounts by status">
            <ul className="divide-y">
              {statuses.map(({ status, count }) => (
                <li key={status}>
                  <Link
                    to={`/accounts?${new URLSearchParams({ status, ...(branchId && { branchId }) })}`}
                    className={ROW}
                  >
                    <StatusBadge status={status} />
                    <span className="font-medium tabular-nums">{count.toLocaleString("en")}</span>
                  </Link>
                </li>
              ))}
            </ul>
          </Card>
        </div>
      </div>
    </Page>
  );
}
