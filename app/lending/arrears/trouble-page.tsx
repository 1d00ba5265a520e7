import type { ReactElement, ReactNode } from "react";
import type { ResultOf } from "~/access/model/operation";
import { loanFacts } from "~/accounts/loans/loan-cards";
import { UnderAccount } from "~/accounts/under-account";
import { Banner } from "~/ui/banner";
import { Card, Facts } from "~/ui/card";
import { TextArea } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import type { viewRescheduleForm } from "./reschedule.server";

interface Props {
  title: string;
  form: ResultOf<typeof viewRescheduleForm>;
  children: ReactNode;
}

/** A manager's form under how the loan stands. Its children come before the reason. */
export function TroublePage({
  title,
  form: { account, loan, offer },
  children,
}: Props): ReactElement {
  const obstacle = offer?.barredBy ?? ((!loan || loan.writeOff) && "This is not a running loan.");
  return (
    <UnderAccount title={title} account={account}>
      {obstacle && <Banner tone="caution">{obstacle}</Banner>}
      {loan && (
        <Card>
          <Facts facts={loanFacts(loan)} />
        </Card>
      )}
      <FormCard
        submit="Review"
        cancelTo={`/accounts/${account.id}/loan`}
        disabled={Boolean(obstacle)}
      >
        {children}
        <TextArea name="reason" label="Reason" hint="For staff only." />
      </FormCard>
    </UnderAccount>
  );
}
