import { Link } from "@remix-run/react";
import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { ScheduleTable } from "~/interest/loans/schedule-table";
import { METHOD_LABELS } from "~/interest/terms";
import { Banner } from "~/ui/banner";
import { ButtonLink } from "~/ui/button";
import { Card, type Fact, Facts } from "~/ui/card";
import { forExcel } from "~/ui/for-excel";
import { LongTable } from "~/ui/long-table";
import { Amount, Day, Rate } from "~/ui/values";
import type { viewAccount } from "../view-account.server";
import type { LoanView } from "./loan-view.server";

type View = ResultOf<typeof viewAccount>;

export function loanFacts(loan: LoanView): Fact[] {
  const { rate, dayCount, method, next, arrears, daysPastDue, fees, payoff, writeOff } = loan;
  const { locale } = payoff;
  if (writeOff)
    return [
      ["Written off", <Day key="on" date={writeOff.on} locale={locale} />],
      ["Owed then", <Amount key="amount" money={writeOff.amount} />],
      ["Recovered since", <Amount key="recovered" money={writeOff.recovered} />],
      ["Still owed", <Amount key="payoff" money={payoff} />],
    ];
  return [
    [
      "Next payment",
      next ? (
        <>
          <Amount money={next.amount} /> on <Day date={next.dueOn} locale={locale} />
        </>
      ) : (
        "None"
      ),
    ],
    ["Arrears", arrears ? <Amount key="arrears" money={arrears} /> : "None"],
    ["Days past due", daysPastDue || null],
    ["Fees owed", fees && <Amount key="fees" money={fees} />],
    ["To pay it off today", <Amount key="payoff" money={payoff} />],
    ["Method", METHOD_LABELS[method]],
    [
      "Yearly rate",
      <span key="rate">
        <Rate percent={rate} locale={locale} /> ({dayCount})
      </span>,
    ],
  ];
}

export function LoanCard({ account, loan }: View): ReactElement | null {
  if (!loan) return null;
  return (
    <Card
      title="Loan"
      action={
        <ButtonLink look="quiet" to={`/accounts/${account.id}/loan`}>
          Manage loan
        </ButtonLink>
      }
    >
      <Facts facts={loanFacts(loan)} />
    </Card>
  );
}

export function ScheduleCard({ account, loan }: View): ReactElement | null {
  if (!loan) return null;
  return (
    <Card
      flush
      title="Schedule"
      action={
        <ButtonLink
          reloadDocument
          look="quiet"
          to={forExcel(`/accounts/${account.id}/schedule.csv`)}
        >
          Export CSV
        </ButtonLink>
      }
    >
      <LongTable count={loan.schedule.length} noun="instalments" label="Instalments">
        <ScheduleTable rows={loan.schedule} />
      </LongTable>
    </Card>
  );
}

/** What waits for somebody: an offer on this loan, or a request that these savings secure one. */
export function LoanBanner({ account, securitiesAsked }: View): ReactElement | null {
  const stage = account.loan?.stage;
  const [words, path, label] =
    stage === "offered"
      ? ["This loan has been offered, and waits for an answer.", "offer", "See the offer"]
      : stage === "accepted"
        ? ["The offer has been accepted, and waits to be paid out.", "offer", "See the offer"]
        : securitiesAsked
          ? ["These savings have been asked to secure a loan.", "guarantees", "See the request"]
          : [];
  if (!words) return null;
  return (
    <Banner tone="info">
      {words}{" "}
      <Link to={`/accounts/${account.id}/${path}`} className="font-medium underline">
        {label}
      </Link>
    </Banner>
  );
}
