import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { AccountTypeFields } from "~/products/account-type-fields";
import { deleteAccountType } from "~/products/delete-account-type.server";
import { editAccountType, viewAccountTypeForm } from "~/products/edit-account-type.server";
import { retireAccountType } from "~/products/retire-account-type.server";
import { Badge } from "~/ui/badge";
import { Card } from "~/ui/card";
import { Seen } from "~/ui/form";
import { FormCard, SideAction } from "~/ui/form-card";
import { LinkList } from "~/ui/link-list";
import { Page, titled } from "~/ui/page";
import { Table } from "~/ui/table";
import { Day, Rate } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Edit account type");
export const loader = page(viewAccountTypeForm);
export const action = forms({
  "": intent(editAccountType, { next: "/account-types", toast: "Account type saved" }),
  retire: intent(retireAccountType, {
    next: "/account-types",
    toast: ({ retired }) => (retired ? "Account type retired" : "Account type offered again"),
  }),
  delete: intent(deleteAccountType, { next: "/account-types", toast: "Account type deleted" }),
});

export default function EditAccountType(): ReactElement {
  const { type, used, yearlyYield, rates, today, locale } = useLoaderData<typeof loader>();
  const under = (path: string): string => `/account-types/${type.id}/${path}`;
  const links: [string, string, string][] = [
    type.kind === "loan"
      ? ["Loan terms", under("loan-terms"), "Method, frequency, bounds and reminders"]
      : ["Further terms", under("terms"), "Tiers, tax, overdrafts and a minimum balance"],
    ["Fees", under("fees"), "What an account of this type costs"],
  ];
  if (type.isShares)
    links.push(["Dividends", under("dividends"), "Declare one, and see those that were paid"]);
  return (
    <Page
      narrow
      title={type.name}
      lead={
        <>
          Effective yearly yield: <Rate percent={yearlyYield} locale={locale} />. Changed terms
          apply to new accounts only.
        </>
      }
      trail={[["Account types", "/account-types"]]}
    >
      <FormCard submit="Save changes" cancelTo="/account-types">
        <Seen name="version" value={type.version} />
        <AccountTypeFields type={type} used={used} today={today} />
      </FormCard>
      <LinkList links={links} />
      <Card flush title="Rate history">
        <Table
          caption="Rates, the latest first"
          rows={rates}
          columns={[
            {
              heading: "From",
              cell: ({ from }) =>
                from ? (
                  <>
                    <Day date={from} locale={locale} />{" "}
                    {from > today && <Badge tone="info">Planned</Badge>}
                  </>
                ) : (
                  "The start"
                ),
            },
            {
              heading: "Yearly rate",
              right: true,
              cell: ({ rate }) => <Rate percent={rate} locale={locale} />,
            },
          ]}
        />
      </Card>
      <SideAction
        intent="retire"
        about={{ retired: String(!type.retired) }}
        label={type.retired ? "Offer it again" : "Retire"}
      >
        {type.retired
          ? "This type is retired, and opens no new accounts."
          : "A retired type opens no new accounts. Those that it has carry on."}
      </SideAction>
      {!used && (
        <SideAction intent="delete" label="Delete account type">
          No account has this type, so it can be deleted.
        </SideAction>
      )}
    </Page>
  );
}
