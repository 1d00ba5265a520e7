import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import {
  giveSignature,
  viewSignatureRequest,
  withdrawSignatureRequest,
} from "~/accounts/holders/signatures.server";
import { receiptAddress } from "~/accounts/money/money-page";
import { UnderAccount } from "~/accounts/under-account";
import { RequestCards } from "~/controls/approvals/request-cards";
import { Banner } from "~/ui/banner";
import { ButtonLink } from "~/ui/button";
import { titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Request for a signature");
export const loader = page(viewSignatureRequest);
export const action = forms({
  "": intent(giveSignature, {
    toast: ({ approved }) => (approved ? "Signed and carried out" : "Request declined"),
  }),
  withdraw: intent(withdrawSignatureRequest, { toast: "Request withdrawn" }),
});

export default function SignaturePage(): ReactElement {
  const request = useLoaderData<typeof loader>();
  const { account, entryId } = request;
  return (
    <UnderAccount
      title="Request for a signature"
      account={account}
      actions={
        entryId && (
          <ButtonLink to={receiptAddress({ accountId: account.id, entryId })}>
            See the receipt
          </ButtonLink>
        )
      }
    >
      {request.mayWithdraw && (
        <Banner tone="caution">
          Nothing has moved yet. It will once another of you signs, and you will be mailed.
        </Banner>
      )}
      {request.batchId && (
        <p>
          <ButtonLink reloadDocument look="quiet" to={`/batches/${request.batchId}/file`}>
            Download the batch's file, with every payment
          </ButtonLink>
        </p>
      )}
      <RequestCards {...request} />
    </UnderAccount>
  );
}
