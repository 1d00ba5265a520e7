import type { SerializeFrom } from "@remix-run/node";
import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Banner } from "~/ui/banner";
import { Submit } from "~/ui/button";
import { Card, Facts, Figure } from "~/ui/card";
import { Checkbox } from "~/ui/checkboxes";
import { Form, FormActions } from "~/ui/form";
import { Named, Table } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import { inGroupsOfFour } from "~/values/account-number-format";
import type { viewBatch } from "./view-batches.server";

type View = SerializeFrom<ResultOf<typeof viewBatch>>;

export function BatchSummary({ status, source, paidOn, findings }: View): ReactElement | null {
  if (!findings || findings.payments === 0) return null;
  const { payments, repayments, outside, total, fees, largest, format, sample } = findings;
  return (
    <>
      <Card>
        <div className="mb-5 flex flex-wrap gap-x-10 gap-y-3 border-b pb-5">
          <Figure label={status === "faulty" ? "Rows that could be read" : "Payments"}>
            {payments.toLocaleString("en")}
          </Figure>
          <Figure label="Total">
            <Amount money={total} />
          </Figure>
        </div>
        <Facts
          facts={[
            ["From", source],
            ["Paid on", paidOn && <Day key="paid" date={paidOn} locale={total.locale} />],
            ["The largest", largest[0] && <Amount key="largest" money={largest[0].amount} />],
            ["Fees, on top", Number(fees.amount) > 0 ? <Amount key="fees" money={fees} /> : null],
            [
              "To other banks",
              outside && (
                <span key="outside">
                  {outside.payments.toLocaleString("en")}, adding up to{" "}
                  <Amount money={outside.total} />
                </span>
              ),
            ],
            ["Loan repayments", repayments > 0 ? repayments.toLocaleString("en") : null],
            ["Read as", format],
          ]}
        />
      </Card>
      {status !== "faulty" && sample.length > 0 && (
        <Card flush title="The first rows, as they were understood">
          <Table
            caption="The first rows"
            rows={sample.map((row) => ({ ...row, id: String(row.row) }))}
            columns={[
              {
                heading: "To",
                cell: ({ number, name, isOutside }) =>
                  isOutside ? (
                    <Named name={number}>{name}, at another bank</Named>
                  ) : (
                    <Named name={inGroupsOfFour(number)}>{name}</Named>
                  ),
              },
              { heading: "Remarks", wide: true, cell: ({ remarks }) => remarks },
              { heading: "Amount", amount: (row) => row.amount },
            ]}
          />
        </Card>
      )}
    </>
  );
}

export function PayForm({ twin, findings, barredBy }: View): ReactElement {
  return (
    <Form>
      {barredBy && <Banner tone="caution">{barredBy}</Banner>}
      {twin && findings && (
        <>
          <Banner tone="caution">
            These very payments{" "}
            {twin.paidOn ? (
              <>
                were made on <Day date={twin.paidOn} locale={findings.total.locale} />
              </>
            ) : (
              "are being made now"
            )}
            .
          </Banner>
          <Checkbox name="again" label="Make them again" />
        </>
      )}
      <FormActions>
        <Submit disabled={barredBy !== null}>Review and pay</Submit>
      </FormActions>
    </Form>
  );
}
