import { useLoaderData } from "@remix-run/react";
import { Download, Mail } from "lucide-react";
import type { ReactElement } from "react";
import { UnderAccount } from "~/accounts/under-account";
import { emailStatement, viewStatementForm } from "~/statements/email-statement.server";
import { ButtonLink, Submit } from "~/ui/button";
import { Card, Figure } from "~/ui/card";
import { forExcel } from "~/ui/for-excel";
import { Form } from "~/ui/form";
import { titled } from "~/ui/page";
import { QueryForm, QueryInput } from "~/ui/query-form";
import { Readable } from "~/ui/readable";
import { Amount, Day } from "~/ui/values";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Statement");
export const loader = page(viewStatementForm);
export const action = form(emailStatement, { toast: ({ email }) => `Statement sent to ${email}` });

const FORMATS = {
  pdf: { name: "PDF", use: "To read or print" },
  csv: { name: "CSV", use: "For a spreadsheet" },
  ofx: { name: "OFX", use: "For accounting software" },
  xml: { name: "camt.053", use: "For software that reads ISO 20022" },
};

export default function StatementPage(): ReactElement {
  const { account, from, to, opening, closing, email, years } = useLoaderData<typeof loader>();
  const { locale } = opening;
  return (
    <UnderAccount title="Statement" account={account}>
      <QueryForm submit="Use these dates">
        <QueryInput type="date" name="from" label="From" value={from} />
        <QueryInput type="date" name="to" label="To" value={to} />
      </QueryForm>
      <Card flush>
        <div className="grid gap-4 border-b p-4 sm:grid-cols-2 sm:p-5">
          <Figure
            label={
              <>
                Opening balance, <Day date={from} locale={locale} />
              </>
            }
          >
            <Amount money={opening} />
          </Figure>
          <Figure
            label={
              <>
                Closing balance, <Day date={to} locale={locale} />
              </>
            }
          >
            <Amount money={closing} />
          </Figure>
        </div>
        <ul className="grid gap-3 p-4 sm:p-5">
          {Object.entries(FORMATS).map(([format, { name, use }]) => (
            <li key={format} className="flex flex-wrap items-center justify-between gap-x-3">
              <ButtonLink
                reloadDocument
                look="quiet"
                to={forExcel(`/accounts/${account.id}/statement.${format}?from=${from}&to=${to}`)}
              >
                <Download aria-hidden /> Download {name}
              </ButtonLink>
              <span className="text-muted">{use}</span>
            </li>
          ))}
          <li>
            <Form
              about={{ from, to }}
              className="flex flex-wrap items-center justify-between gap-x-3"
            >
              <Submit look="quiet">
                <Mail aria-hidden /> Email me this statement
              </Submit>
              <span className="min-w-0 text-muted">
                A PDF, to <Readable>{email}</Readable>
              </span>
            </Form>
          </li>
        </ul>
      </Card>
      <Card title="Certificates of interest and tax">
        <ul className="flex flex-wrap gap-x-6 gap-y-2">
          {years.map((year, index) => (
            <li key={year}>
              <ButtonLink
                reloadDocument
                look="quiet"
                to={`/accounts/${account.id}/certificate.pdf?year=${year}`}
              >
                <Download aria-hidden /> {year}
                {index === 0 && ", so far"}
              </ButtonLink>
            </li>
          ))}
        </ul>
      </Card>
    </UnderAccount>
  );
}
