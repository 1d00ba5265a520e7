import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { setRetention, viewRetention } from "~/customers/erase-customer.server";
import { CountField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Retention");
export const loader = page(viewRetention);
export const action = form(setRetention, { toast: "Retention period saved" });

export default function Retention(): ReactElement {
  const { years } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="Retention"
      trail={[["Controls", "/controls"]]}
      lead="How long a former customer's details must be kept. After that, a manager can erase them on the customer's page. Nothing is erased by itself, and the books stay whole."
    >
      <FormCard submit="Save" cancelTo="/controls">
        <CountField
          name="years"
          label="Years after their last account has closed"
          count={years}
          hint="From 1 to 50, as your law asks. While this is empty, nobody can be erased."
        />
      </FormCard>
    </Page>
  );
}
