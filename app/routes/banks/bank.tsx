import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { editBank, viewBankForm } from "~/banks/edit-bank.server";
import { setApplications } from "~/banks/set-applications.server";
import { Select, TextArea, TextField } from "~/ui/fields";
import { Seen } from "~/ui/form";
import { FormCard, SideAction } from "~/ui/form-card";
import { LinkList } from "~/ui/link-list";
import { Page, titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Bank details");
export const loader = page(viewBankForm);
export const action = forms({
  "": intent(editBank, { toast: "Bank details saved" }),
  applications: intent(setApplications, {
    toast: ({ open }) => (open ? "Applications are open" : "Applications are stopped"),
  }),
});

export default function BankDetails(): ReactElement {
  const { bank, currencyFixed, currencies, timeZones, locales } = useLoaderData<typeof loader>();
  return (
    <Page narrow title="Bank details">
      <FormCard submit="Save changes">
        <Seen name="version" value={bank.version} />
        <TextField name="name" label="Name" defaultValue={bank.name} />
        <TextArea name="address" label="Address" defaultValue={bank.address} />
        <Select
          name="currency"
          label="Currency"
          defaultValue={bank.currency}
          choices={currencies.filter(({ value }) => !currencyFixed || value === bank.currency)}
          hint={
            currencyFixed ? "Money has moved, so this is fixed." : "Fixed once money has moved."
          }
        />
        <Select
          name="timeZone"
          label="Time zone"
          defaultValue={bank.timeZone}
          choices={timeZones}
          hint="Decides when the business day ends."
        />
        <Select
          name="locale"
          label="Number and date format"
          defaultValue={bank.locale}
          choices={locales}
        />
      </FormCard>
      <LinkList
        links={[
          ["The bank's mail", "/bank/mail", "Its reply address and logo"],
          ["Undelivered mail", "/bank/undelivered-mail", "Letters that were refused or held up"],
          ["Lending", "/bank/lending", "Provisions for late loans, and the APR convention"],
          [
            "Correspondents",
            "/correspondents",
            "Its accounts at other banks, to pay and be paid by",
          ],
          ["Day close", "/bank/day-close", "When it last ran, and when savings turn dormant"],
        ]}
      />
      <SideAction
        intent="applications"
        about={{ open: String(!bank.takesApplications) }}
        label={bank.takesApplications ? "Stop applications" : "Take applications"}
      >
        {bank.takesApplications
          ? "Customers can find this bank and apply for an account online."
          : "This bank takes no applications online."}
      </SideAction>
    </Page>
  );
}
