import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { describeElsewhere } from "~/payments/outside/party";
import {
  AccountElsewhereInputs,
  BankCodeInput,
  BicInput,
  CODE,
} from "~/payments/outside/party-inputs";
import { Select, TextField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { Page } from "~/ui/page";
import { choicesFrom } from "~/values/choice";
import type { viewCorrespondentForm } from "./correspondents.server";
import { FORMAT_NAMES } from "./file-formats";

type View = ResultOf<typeof viewCorrespondentForm>;

interface Props extends Omit<View, "correspondent"> {
  correspondent: Omit<NonNullable<View["correspondent"]>, "closingMinor" | "csvAnswers"> | null;
}

export function CorrespondentForm({ correspondent, branches, town, country }: Props): ReactElement {
  return (
    <Page
      narrow
      title={correspondent ? "Edit correspondent" : "New correspondent"}
      trail={[["Correspondents", "/correspondents"]]}
      lead={
        correspondent
          ? describeElsewhere(correspondent)
          : "Your bank's own account at another bank. Check its number, which cannot be changed later."
      }
    >
      <FormCard
        submit={correspondent ? "Save changes" : "Add correspondent"}
        cancelTo="/correspondents"
      >
        <TextField name="name" label="The other bank's name" defaultValue={correspondent?.name} />
        {correspondent ? <BicInput value={correspondent.bic} /> : <AccountElsewhereInputs />}
        {correspondent?.accountNumber && <BankCodeInput value={correspondent.bankCode} />}
        <Select
          name="format"
          label="Format of payment files"
          choices={choicesFrom(FORMAT_NAMES)}
          defaultValue={correspondent?.format}
          hint="Ask the other bank which it takes."
        />
        {!correspondent && branches.length > 1 && (
          <Select
            name="branchId"
            label="Branch"
            choices={branches}
            hint="The account stands in its books."
          />
        )}
        <TextField
          name="town"
          label="Your bank's town"
          defaultValue={town}
          hint="Payment files carry it."
        />
        <TextField
          {...CODE}
          name="country"
          label="Your bank's country"
          className="max-w-20"
          defaultValue={country}
          hint="Two letters, such as DE."
        />
      </FormCard>
    </Page>
  );
}
