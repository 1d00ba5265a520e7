import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { AmountField, FileField, TextArea, TextField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { Named } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import { inGroupsOfFour } from "~/values/account-number-format";
import type { viewSecurity } from "./collateral.server";
import { SecurityState } from "./security-badge";

type View = ResultOf<typeof viewSecurity>;

const PART = "grid grid-cols-1 gap-4 p-4 sm:p-5";
const BESIDE = "grid grid-cols-[minmax(0,1fr)_auto] items-end gap-3";

export function SecuritiesCard({ securities, bank, offers }: View): ReactElement {
  return (
    <Card flush title="Guarantors and pledged savings">
      <div className="divide-y">
        {securities.map(({ id, accountId, holder, number, isOwn, ...state }) => (
          <div key={id} className={PART}>
            <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-1">
              <div className="wrap-anywhere">
                <Named
                  to={accountId ? `/accounts/${accountId}/guarantees` : undefined}
                  name={holder}
                >
                  {isOwn ? "Pledge" : "Guarantee"} · {inGroupsOfFour(number)}
                </Named>
              </div>
              <SecurityState {...state} />
            </div>
            {offers.use && state.status !== "ended" && (
              <details>
                <summary className="link cursor-pointer py-1">
                  {state.status === "given" ? "Call on it, or release it" : "Go on without it"}
                </summary>
                <div className="grid grid-cols-1 gap-4 pt-2">
                  {state.status === "given" && (
                    <Form
                      barred={offers.use.barredBy}
                      intent="call"
                      about={{ securityId: id }}
                      className={BESIDE}
                    >
                      <AmountField name="amount" label="Amount to take for what is overdue" />
                      <Submit look="secondary">Call on it</Submit>
                    </Form>
                  )}
                  <Form
                    barred={offers.use.barredBy !== null}
                    intent="release"
                    about={{ securityId: id }}
                    className={BESIDE}
                  >
                    <TextField name="reason" label="Reason to release it" />
                    <Submit look="secondary">Release</Submit>
                  </Form>
                </div>
              </details>
            )}
          </div>
        ))}
        {offers.secure && (
          <Form barred={offers.secure.barredBy !== null} intent="ask" className={PART}>
            <div className="grid gap-5 sm:grid-cols-2">
              <TextField
                name="accountNumber"
                label="Savings account number"
                inputMode="numeric"
                hint="A guarantor's, or the borrower's own."
              />
              <AmountField name="amount" label={`Amount to hold (${bank.currency})`} />
            </div>
            <FormActions>
              <Submit>Review request</Submit>
            </FormActions>
          </Form>
        )}
      </div>
    </Card>
  );
}

export function CollateralCard({ account, collateral, bank, offers }: View): ReactElement {
  return (
    <Card flush title="Collateral">
      <div className="divide-y">
        {collateral.map(({ id, note, value, fileName, addedOn, addedBy }) => (
          <div key={id} className="wrap-anywhere grid gap-1 p-4 sm:px-5">
            <p className="whitespace-pre-line">{note}</p>
            {fileName && (
              <a href={`/accounts/${account.id}/collateral/${id}`} className="link py-0.5">
                {fileName}
              </a>
            )}
            <p className="text-[13px] text-muted">
              {value && (
                <>
                  Valued at <Amount money={value} /> ·{" "}
                </>
              )}
              <Day date={addedOn} locale={bank.locale} /> · {addedBy}
            </p>
          </div>
        ))}
        {offers.secure && (
          <Form barred={offers.secure.barredBy !== null} multipart className={PART}>
            <TextArea
              name="note"
              label="What it is"
              hint="For staff only. A note cannot be changed, so add another."
            />
            <AmountField name="value" label={`Its value (${bank.currency})`} optional />
            <FileField
              name="file"
              label="Document"
              optional
              accept=".pdf,.png,.jpg,.jpeg"
              hint="PDF, PNG or JPEG, up to 10 MiB."
            />
            <FormActions>
              <Submit look="secondary">Add note</Submit>
            </FormActions>
          </Form>
        )}
      </div>
    </Card>
  );
}
