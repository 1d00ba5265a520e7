import { Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { StatusBadge } from "~/accounts/status-badge";
import { CHANNEL_LABELS } from "~/customers/channels";
import { customerFacts } from "~/customers/customer-fields";
import { eraseCustomer } from "~/customers/erase-customer.server";
import { HOLDER_ROLES } from "~/customers/holder-roles";
import { addIdentityDocument, removeIdentityDocument } from "~/customers/identity-documents.server";
import { IdentityDocumentsCard } from "~/customers/identity-documents-card";
import { logContact } from "~/customers/log-contact.server";
import { RecordCard } from "~/customers/record-card";
import { markRelated, unmarkRelated } from "~/customers/related.server";
import { RelatedCard } from "~/customers/related-card";
import { setTaxExemption } from "~/customers/set-tax.server";
import { viewCustomer } from "~/customers/view-customer.server";
import { DOCUMENT_BYTES, documentTooLarge } from "~/files/recognise";
import { Badge } from "~/ui/badge";
import { Banner } from "~/ui/banner";
import { ButtonLink, OfferLink, Submit } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { Select, TextArea, TextField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { SideAction } from "~/ui/form-card";
import { Pager } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named, Table } from "~/ui/table";
import { Amount, Available, Day } from "~/ui/values";
import { inGroupsOfFour } from "~/values/account-number-format";
import { choicesFrom } from "~/values/choice";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";
import { fileLimit } from "~/web/read-form.server";

export const meta = titled("Customer");
export const loader = page(viewCustomer, {
  elsewhere: ({ customer: { mergedInto } }) => mergedInto !== null && `/customers/${mergedInto}`,
});
export const action = forms(
  {
    "": intent(logContact, { toast: "Contact logged" }),
    tax: intent(setTaxExemption, {
      toast: ({ exempt }) => (exempt ? "Exempted from tax" : "Tax is withheld again"),
    }),
    mark: intent(markRelated, { toast: "Marked as related" }),
    unmark: intent(unmarkRelated, { toast: "Mark removed" }),
    upload: intent(addIdentityDocument, { toast: "Document uploaded" }),
    "remove-document": intent(removeIdentityDocument, { toast: "Document removed" }),
    erase: intent(eraseCustomer, { toast: "Details erased" }),
  },
  fileLimit(DOCUMENT_BYTES, documentTooLarge),
);

export default function CustomerPage(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const { customer, accounts, contacts, today, locale, offers, relatedStaff, tax, namesake } = view;
  const isErased = customer.erasedAt !== null;
  return (
    <Page
      title={customer.name}
      trail={[["Customers", "/customers"]]}
      actions={
        !isErased && (
          <>
            <OfferLink offer={offers.viewAs} to={`/customers/${customer.id}/view-as`}>
              View as them
            </OfferLink>
            <OfferLink offer={offers.edit} to={`/customers/${customer.id}/edit`}>
              Correct details
            </OfferLink>
            <ButtonLink to={`/accounts/new?customerId=${customer.id}`}>
              Open another account
            </ButtonLink>
          </>
        )
      }
    >
      {offers.edit?.barredBy && <Banner tone="caution">{offers.edit.barredBy}</Banner>}
      {isErased && (
        <Banner tone="info">
          This customer's details and documents have been erased. Their accounts' numbers and
          entries remain in the books.
        </Banner>
      )}
      {namesake && (
        <Banner tone="caution">
          Your customer {namesake} has the same identity number. If they are the same,{" "}
          <Link to={`/customers/${customer.id}/merge`} className="underline">
            merge the two records
          </Link>
          .
        </Banner>
      )}
      <div
        className={`grid grid-cols-1 items-start gap-5 ${isErased ? "" : "xl:grid-cols-[minmax(0,1fr)_20rem]"}`}
      >
        <div className="grid grid-cols-1 gap-5">
          <Card flush title="Accounts">
            <Table
              caption="Their accounts at your branches"
              rows={accounts}
              columns={[
                {
                  heading: "Account",
                  cell: ({ id, typeName, number, role }) => (
                    <Named to={`/accounts/${id}`} name={typeName}>
                      <span className="whitespace-nowrap">{inGroupsOfFour(number)}</span> ·{" "}
                      {HOLDER_ROLES[role]}
                    </Named>
                  ),
                },
                { heading: "Branch", wide: true, cell: ({ branchName }) => branchName },
                { heading: "Status", cell: (row) => <StatusBadge {...row} /> },
                {
                  heading: "Balance",
                  right: true,
                  cell: ({ balance, available }) => (
                    <>
                      <Amount money={balance} className="font-medium" />
                      <Available {...{ balance, available }} />
                    </>
                  ),
                },
              ]}
            />
          </Card>
          {!isErased && <IdentityDocumentsCard {...view} />}
          {!isErased && (
            <Card flush title="Contacts">
              {offers.logContact?.barredBy === null && (
                <Form className="grid gap-4 p-4 sm:p-5">
                  <div className="grid grid-cols-2 gap-4">
                    <Select name="channel" label="How" choices={choicesFrom(CHANNEL_LABELS)} />
                    <TextField
                      name="date"
                      label="When"
                      type="date"
                      defaultValue={today}
                      max={today}
                    />
                  </div>
                  <TextArea name="notes" label="Notes" />
                  <FormActions>
                    <Submit>Log contact</Submit>
                  </FormActions>
                </Form>
              )}
              <ol>
                {contacts.rows.map(({ id, channel, contactedOn, notes, loggedBy }) => (
                  <li key={id} className="border-t px-4 py-3 sm:px-5">
                    <p className="text-[13px] text-muted">
                      <Badge>{CHANNEL_LABELS[channel]}</Badge>{" "}
                      <Day date={contactedOn} locale={locale} /> · {loggedBy}
                    </p>
                    <p className="mt-1 whitespace-pre-line">{notes}</p>
                  </li>
                ))}
              </ol>
              <Pager {...contacts} className="border-t px-4 py-3 sm:px-5" />
            </Card>
          )}
        </div>
        {!isErased && (
          <div className="grid grid-cols-1 gap-5">
            <Card title="Details">
              <Facts
                facts={[
                  ...customerFacts(customer, locale),
                  ["Online banking", customer.online ? "Signed up" : "Not signed up"],
                ]}
              />
            </Card>
            {tax && (
              <SideAction
                intent="tax"
                about={tax.exempt ? {} : { exempt: "on" }}
                label={tax.exempt ? "End exemption" : "Exempt from tax"}
              >
                {tax.exempt
                  ? "No tax is withheld from their interest."
                  : "Tax is withheld from their interest."}
              </SideAction>
            )}
            {relatedStaff && <RelatedCard {...relatedStaff} />}
            <RecordCard {...view} />
          </div>
        )}
      </div>
    </Page>
  );
}
