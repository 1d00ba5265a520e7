import type { ReactElement } from "react";
import type { Fact } from "~/ui/card";
import { EmailField, Select, TextArea, TextField } from "~/ui/fields";
import { useField } from "~/ui/form";
import { Day } from "~/ui/values";
import { choicesFrom } from "~/values/choice";
import type { Customer } from "./customers.server";

const KINDS = { person: "Person", organisation: "Organisation" };

type Details = Pick<Customer, "identityNumber" | "email" | "phone" | "address"> &
  Partial<Pick<Customer, "customerKind" | "dateOfBirth">>;

interface Props {
  customer?: Details & { name: string };
  /** Where an organisation will not do. */
  personOnly?: boolean;
  emailHint: string;
  emailReadOnly?: boolean;
  /** Why the name and identity number cannot be changed, if they cannot. */
  identityBarredBy?: string | null;
}

export function CustomerFields({
  customer,
  personOnly,
  emailHint,
  emailReadOnly,
  identityBarredBy,
}: Props): ReactElement {
  const [kind, born] = [useField("customerKind"), useField("dateOfBirth")];
  const isUsed = Boolean(born.value || kind.error || kind.value === "organisation");
  const birth = (
    <TextField
      name="dateOfBirth"
      label="Date of birth"
      type="date"
      optional
      defaultValue={customer?.dateOfBirth}
    />
  );
  const kindAndBirth = (
    <div className="grid gap-5 sm:grid-cols-2">
      <Select
        name="customerKind"
        label="Kind of customer"
        choices={choicesFrom(KINDS)}
        defaultValue={customer?.customerKind}
        hint="An organisation's identity number is its registration number."
      />
      {birth}
    </div>
  );
  return (
    <>
      <TextField
        name="name"
        label="Full name"
        defaultValue={customer?.name}
        readOnly={Boolean(identityBarredBy)}
        hint={identityBarredBy ?? undefined}
      />
      <div className="grid gap-5 sm:grid-cols-2">
        <TextField
          name="identityNumber"
          label="Identity number"
          defaultValue={customer?.identityNumber}
          readOnly={Boolean(identityBarredBy)}
        />
        <TextField name="phone" label="Phone" type="tel" optional defaultValue={customer?.phone} />
      </div>
      <EmailField
        name="email"
        label="Email"
        optional
        defaultValue={customer?.email}
        hint={emailHint}
        readOnly={emailReadOnly}
      />
      <TextArea name="address" label="Address" optional defaultValue={customer?.address} />
      {personOnly ? (
        birth
      ) : customer ? (
        kindAndBirth
      ) : (
        <details open={isUsed}>
          <summary className="link cursor-pointer py-1">
            With a date of birth, or for an organisation
          </summary>
          <div className="pt-3">{kindAndBirth}</div>
        </details>
      )}
    </>
  );
}

/** With a locale, it also says what they are and when they were born. */
export function customerFacts(
  { customerKind, identityNumber, dateOfBirth, email, phone, address }: Details,
  locale?: string,
): Fact[] {
  return [
    ["Kind", locale && customerKind ? KINDS[customerKind] : null],
    [customerKind === "organisation" ? "Registration number" : "Identity number", identityNumber],
    [
      "Date of birth",
      locale && dateOfBirth ? <Day key="born" date={dateOfBirth} locale={locale} /> : null,
    ],
    ["Email", email],
    ["Phone", phone],
    ["Address", address],
  ];
}
