import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { UnderAccount } from "~/accounts/under-account";
import { DOCUMENT_BYTES, documentTooLarge } from "~/files/recognise";
import { askForSecurity } from "~/lending/security/ask-security.server";
import { noteCollateral, viewSecurity } from "~/lending/security/collateral.server";
import { CollateralCard, SecuritiesCard } from "~/lending/security/security-cards";
import { callSecurity, releaseSecurity } from "~/lending/security/use-security.server";
import { Banner } from "~/ui/banner";
import { titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";
import { fileLimit } from "~/web/read-form.server";

export const meta = titled("Security");
export const loader = page(viewSecurity);
export const action = forms(
  {
    "": intent(noteCollateral, { toast: "Note added" }),
    ask: intent(askForSecurity, { toast: "Consent asked for" }),
    call: intent(callSecurity, { toast: "Repaid out of the security" }),
    release: intent(releaseSecurity, { toast: "Savings released" }),
  },
  fileLimit(DOCUMENT_BYTES, documentTooLarge),
);

export default function Security(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const obstacle = view.offers.secure?.barredBy;
  return (
    <UnderAccount title="Security" account={view.account}>
      {obstacle && <Banner tone="caution">{obstacle}</Banner>}
      <SecuritiesCard {...view} />
      <CollateralCard {...view} />
    </UnderAccount>
  );
}
