import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import type { Tone } from "~/ui/badge";
import { Badge } from "~/ui/badge";
import { Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { Form } from "~/ui/form";
import { Named } from "~/ui/table";
import { Amount, Moment } from "~/ui/values";
import type { SettlementStatus } from "~db/vocabulary";
import type { viewPartnership } from "./view-partnerships.server";

type View = ResultOf<typeof viewPartnership>;

const STANDINGS: Record<SettlementStatus, { label: string; tone: Tone }> = {
  recorded: { label: "Awaits confirmation", tone: "caution" },
  confirmed: { label: "Confirmed", tone: "good" },
  rejected: { label: "Rejected", tone: "bad" },
};

export function SettlementsCard({ settlements, timeZone }: View): ReactElement {
  return (
    <Card flush title="Settlements">
      {settlements.length === 0 && (
        <p className="px-5 py-8 text-center text-muted">
          Payments between the two banks are listed here.
        </p>
      )}
      <ul className="divide-y">
        {settlements.map(({ id, received, amount, remarks, status, recordedAt }) => (
          <li key={id} className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-3 sm:px-5">
            <div className="min-w-44 flex-1">
              <Named
                name={
                  <>
                    {received ? "Received" : "Paid"} <Amount money={amount} />
                  </>
                }
              >
                <Moment at={recordedAt} locale={amount.locale} timeZone={timeZone} />
                {remarks && ` · ${remarks}`}
              </Named>
            </div>
            {received && status === "recorded" ? (
              <Form intent="answer" about={{ settlementId: id }} className="flex gap-2">
                <Submit name="answer" value="confirm" look="secondary">
                  It has arrived
                </Submit>
                <Submit name="answer" value="reject" look="secondary">
                  Reject
                </Submit>
              </Form>
            ) : (
              <Badge tone={STANDINGS[status].tone}>{STANDINGS[status].label}</Badge>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}
