import type { ReactElement, ReactNode } from "react";
import { Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { TextField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { RowAction } from "~/ui/form-card";
import { Named } from "~/ui/table";
import type { ListedNetwork } from "./allow-list.server";

interface Props {
  networks: ListedNetwork[];
  address: string;
  /** The checkboxes that say what the list does. */
  children: ReactNode;
}

export function AllowListCards({ networks, address, children }: Props): ReactElement {
  return (
    <>
      <Card flush title="Networks">
        <ul>
          {networks.map(({ id, name, range }) => (
            <li key={id} className="flex items-center gap-3 border-b px-4 py-3 sm:px-5">
              <div className="min-w-0 flex-1">
                <Named name={name}>{range}</Named>
              </div>
              <RowAction intent="remove" about={{ networkId: id }} whose={name}>
                Remove
              </RowAction>
            </li>
          ))}
        </ul>
        <Form className="grid gap-5 p-4 sm:p-5">
          <TextField name="name" label="Name" />
          <TextField
            name="range"
            label="Addresses"
            spellCheck={false}
            hint={`An IPv4 or IPv6 address, a block such as 203.0.113.0/24, or a range with a hyphen. Your address now is ${address}.`}
          />
          <FormActions>
            <Submit>Add network</Submit>
          </FormActions>
        </Form>
      </Card>
      <Card title="What the list does">
        <Form intent="enforce" className="grid gap-3">
          {children}
          <FormActions>
            <Submit look="secondary">Save</Submit>
          </FormActions>
        </Form>
      </Card>
    </>
  );
}
