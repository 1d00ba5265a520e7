import type { ReactElement } from "react";
import { TextArea, TextField } from "~/ui/fields";
import type { Branch } from "./branches.server";

export function BranchFields({ branch }: { branch?: Branch }): ReactElement {
  return (
    <>
      <TextField name="name" label="Name" defaultValue={branch?.name} />
      <TextField
        name="code"
        label="Code"
        defaultValue={branch?.code}
        hint="Up to 16 characters, such as HQ."
        className="max-w-52"
      />
      <TextArea name="address" label="Address" defaultValue={branch?.address} />
    </>
  );
}
