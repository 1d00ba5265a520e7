import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { JOURNAL_ROWS } from "~/books/journal-rows";
import { postJournal, viewJournalForm } from "~/books/post-journal.server";
import { AmountField, Options, Select, TextField } from "~/ui/fields";
import { useFormReply } from "~/ui/form";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("New journal");
export const loader = page(viewJournalForm);
export const action = form(postJournal, {
  next: ({ entryId }, returnTo) => returnTo ?? `/books/entries/${entryId}`,
  toast: "Journal posted",
});

export default function NewJournal(): ReactElement {
  const { currency, today, branches, accounts, capital } = useLoaderData<typeof loader>();
  const sent = useFormReply()?.values ?? {};
  const [usual, further] = [JOURNAL_ROWS.slice(0, 4), JOURNAL_ROWS.slice(4)];
  return (
    <Page
      title="New journal"
      trail={[
        ["Books", "/books"],
        ["Journals", "/books/journals"],
      ]}
      lead={
        capital
          ? "Enter the capital twice: as a debit where the money is, and as a credit to Capital."
          : "Its debits and credits must be equal. You can attach a document once it is posted."
      }
    >
      <div className="max-w-3xl">
        <FormCard submit="Review" cancelTo="/books/journals">
          <TextField
            name="description"
            label="Description"
            defaultValue={capital && "Opening capital"}
          />
          <div className="grid gap-5 sm:grid-cols-2">
            <Select name="branchId" label="Branch" choices={branches} prompt="Choose a branch" />
            <TextField
              name="date"
              label="Date"
              type="date"
              max={today}
              optional
              hint="Today, if left empty. One that touches neither cash nor a customer may be dated back."
            />
          </div>
          <datalist id="chart">
            <Options choices={accounts} />
          </datalist>
          <p className="text-muted">
            Name each account by its code, or a customer's by its number. Amounts are in {currency}.
          </p>
          {usual.map((row) => (
            <JournalRow key={row} row={row} code={capital?.[row - 1]} />
          ))}
          <details
            open={further.some(
              (row) => sent[`account${row}`] || sent[`debit${row}`] || sent[`credit${row}`],
            )}
          >
            <summary className="link cursor-pointer py-1">More lines</summary>
            <div className="grid gap-5 pt-3">
              {further.map((row) => (
                <JournalRow key={row} row={row} />
              ))}
            </div>
          </details>
        </FormCard>
      </div>
    </Page>
  );
}

function JournalRow({
  row,
  code,
}: {
  row: number;
  code?: string | null | undefined;
}): ReactElement {
  return (
    <div className="grid grid-cols-2 gap-x-3 gap-y-2 sm:grid-cols-[minmax(0,1fr)_9rem_9rem] [&_span[aria-hidden]]:hidden">
      <div className="max-sm:col-span-2">
        <TextField
          name={`account${row}`}
          label={`Account ${row}`}
          list="chart"
          optional
          defaultValue={code}
        />
      </div>
      <AmountField name={`debit${row}`} label={`Debit ${row}`} optional />
      <AmountField name={`credit${row}`} label={`Credit ${row}`} optional />
    </div>
  );
}
