import type { ReactElement } from "react";
import { QUESTIONS } from "~/imports/file-cards";
import { RadioGroup, Select, TextField } from "~/ui/fields";
import {
  CSV_COLUMN_NAMES,
  CSV_COLUMNS,
  type CsvColumn,
  type CsvQuestions,
} from "./formats/csv-questions";

const HINTS: Partial<Record<CsvColumn, string>> = {
  amountColumn: "Or else choose money out and money in.",
  directionColumn: "If the amounts have no sign.",
  balanceColumn: "Without it, type the two balances below.",
  referenceColumn: "What the payer wrote. Customers are credited by it.",
};

/** The fields that say how a correspondent's table is read. They go inside a `Form`. */
export function CsvColumns({ asking }: { asking: CsvQuestions }): ReactElement {
  const { because, columns, filled, conventions } = asking;
  const choices = columns.map(({ heading }) => ({ value: heading, label: heading }));
  const settled = (["dateOrder", "decimalMark"] as const).filter(
    (field) => filled[field] && !conventions.some(({ name }) => name === field),
  );
  return (
    <>
      <p role="status" className="font-medium">
        {because}
      </p>
      <dl className="panel divide-y">
        {columns.map(({ heading, samples }) => (
          <div key={heading} className="grid grid-cols-1 gap-x-4 px-3.5 py-2 sm:grid-cols-3">
            <dt className="wrap-anywhere font-medium">{heading}</dt>
            <dd className="wrap-anywhere text-muted sm:col-span-2">
              {samples.join(" · ") || "Empty"}
            </dd>
          </div>
        ))}
      </dl>
      <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
        {CSV_COLUMN_NAMES.map((name) => (
          <Select
            key={`${name} ${filled[name]}`}
            name={name}
            label={CSV_COLUMNS[name]}
            hint={HINTS[name]}
            optional={name !== "dateColumn"}
            choices={[
              { value: "", label: name === "dateColumn" ? "Choose a column" : "None" },
              ...choices,
            ]}
            defaultValue={filled[name]}
          />
        ))}
      </div>
      {conventions.map(({ name, example }) => (
        <RadioGroup
          key={name}
          name={name}
          label={`${QUESTIONS[name].ask} ${example}?`}
          choices={QUESTIONS[name].choices}
          defaultValue={filled[name]}
        />
      ))}
      {/* What this file shows is sent too, so that it can be kept for one that does not. */}
      {settled.map((name) => (
        <input key={name} type="hidden" name={name} value={filled[name]} />
      ))}
      {/* Plain text boxes, since a phone's decimal keys may have no minus. */}
      <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
        <TextField
          optional
          name="opening"
          label="Opening balance"
          hint="With a minus if overdrawn."
          defaultValue={filled.opening}
        />
        <TextField optional name="closing" label="Closing balance" defaultValue={filled.closing} />
      </div>
    </>
  );
}
