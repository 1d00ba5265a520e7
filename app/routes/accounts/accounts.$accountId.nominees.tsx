import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { addNominee, viewNominees } from "~/accounts/nominees/add-nominee.server";
import {
  resendNomineeInvitation,
  withdrawNomineeInvitation,
} from "~/accounts/nominees/nominee-invitations.server";
import { removeNominee } from "~/accounts/nominees/remove-nominee.server";
import { UnderAccount } from "~/accounts/under-account";
import { Badge } from "~/ui/badge";
import { Banner } from "~/ui/banner";
import { Card } from "~/ui/card";
import { EmailField } from "~/ui/fields";
import { FormCard, RowAction } from "~/ui/form-card";
import { titled } from "~/ui/page";
import { readable } from "~/values/readable";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Nominees");
export const loader = page(viewNominees);
export const action = forms({
  "": intent(addNominee, { toast: ({ email }) => `Invitation sent to ${email}` }),
  resend: intent(resendNomineeInvitation, {
    toast: ({ email }) => `Invitation sent again to ${email}`,
  }),
  withdraw: intent(withdrawNomineeInvitation, { toast: "Invitation withdrawn" }),
  remove: intent(removeNominee, { toast: "Nominee removed" }),
});

export default function Nominees(): ReactElement {
  const { account, nominees, change, mayRemove, mayWithdraw } = useLoaderData<typeof loader>();
  return (
    <UnderAccount title="Nominees" account={account}>
      {change?.barredBy && <Banner tone="caution">{change.barredBy}</Banner>}
      <p className="text-muted">
        A nominee only views. To sign for this account or move its money, somebody must be added at
        the branch as a joint holder or a signatory.
      </p>
      <Card flush>
        {nominees.length === 0 && (
          <p className="px-5 py-8 text-center text-muted">This account is shared with nobody.</p>
        )}
        <ul className="divide-y">
          {nominees.map(({ id, email, accepted }) => (
            <li key={id} className="flex flex-wrap items-center gap-x-4 gap-y-1 px-4 py-3 sm:px-5">
              <p className="mr-auto min-w-0 font-medium">
                {readable(email ?? "")}{" "}
                <Badge tone={accepted ? "good" : "caution"}>
                  {accepted ? "Accepted" : "Invited"}
                </Badge>
              </p>
              {mayRemove && accepted && (
                <RowAction intent="remove" about={{ nomineeId: id }} whose={email}>
                  Remove
                </RowAction>
              )}
              {change && !accepted && (
                <RowAction
                  disabled={change.barredBy !== null}
                  intent="resend"
                  about={{ invitationId: id }}
                  whose={email}
                >
                  Send again
                </RowAction>
              )}
              {mayWithdraw && !accepted && (
                <RowAction intent="withdraw" about={{ invitationId: id }} whose={email}>
                  Withdraw
                </RowAction>
              )}
            </li>
          ))}
        </ul>
      </Card>
      {change && (
        <FormCard submit="Send invitation" disabled={change.barredBy !== null}>
          <EmailField
            name="email"
            label="New nominee's email"
            hint="They will see this account's balance, history and statements. They cannot move its money."
          />
        </FormCard>
      )}
    </UnderAccount>
  );
}
