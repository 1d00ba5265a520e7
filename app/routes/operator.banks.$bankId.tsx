import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { suspendBank, viewBankAsOperator } from "~/identity/operator/operate-banks.server";
import { Page, titled } from "~/ui/page";
import { SuspensionCard } from "~/ui/suspension-card";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Bank");
export const loader = page(viewBankAsOperator);
export const action = forms({
  suspend: intent(suspendBank, {
    toast: ({ suspended }) => `Bank ${suspended ? "suspended" : "reinstated"}`,
  }),
});

export default function OperatedBank(): ReactElement {
  const { name, suspended, owners } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title={name}
      trail={[["Banks", "/operator"]]}
      lead={`Owned by ${owners.join(", ")}`}
    >
      <SuspensionCard what="bank" suspended={suspended}>
        A suspended bank is view-only for everybody. Its owners are told the reason.
      </SuspensionCard>
    </Page>
  );
}
