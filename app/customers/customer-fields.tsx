import type { ReactElement } from "react";
import type { Fact } from "~/ui/card";
import { EmailField, TextArea, TextField } from "~/ui/fields";
import type { Customer } from "./customers.server";

interface Props {
  customer?: Pick<Customer, "name" | "identityNumber" | "email" | "phone" | "address">;
  emailHint: string;
  emailReadOnly?: boolean;
  /** Why the name and identity number cannot be changed, if they cannot. */
  identityBarredBy?: string | null;
}

export function CustomerFields({
  customer,
  emailHint,
  emailReadOnly,
  identityBarredBy,
}: Props): ReactElement {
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
    </>
  );
}

export function customerFacts({
  identityNumber,
  email,
  phone,
  address,
}: Pick<Customer, "identityNumber" | "email" | "phone" | "address">): Fact[] {
  return [
    ["Identity number", identityNumber],
    ["Email", email],
    ["Phone", phone],
    ["Address", address],
  ];
}
