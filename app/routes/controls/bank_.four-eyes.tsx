import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { setFourEyes, viewFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { Facts } from "~/ui/card";
import { AmountField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { forEditing } from "~/values/money";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Four eyes");
export const loader = page(viewFourEyes);
export const action = form(setFourEyes, { next: "/controls", toast: "Four eyes saved" });

export default function FourEyes(): ReactElement {
  const { currency, above, approvers } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="Four eyes"
      trail={[["Controls", "/controls"]]}
      lead="A large posting by staff waits for a second person, and so does a new email address for a customer who holds more. A holder's own transfer never does."
    >
      <FormCard submit="Save" cancelTo="/controls">
        <AmountField
          name="amount"
          label={`Needs approval above (${currency})`}
          optional
          defaultValue={above && forEditing(above)}
          hint="Leave it empty to turn this off."
        />
        <Facts facts={[["Who may approve", approvers.join("\n")]]} />
      </FormCard>
    </Page>
  );
}
