import type { ReactElement } from "react";
import { Card } from "~/ui/card";
import { Named, Table } from "~/ui/table";
import type { Customer } from "./customers.server";

interface Props {
  customers: Pick<Customer, "id" | "name" | "email" | "identityNumber">[];
  /** The form that takes whoever is picked. */
  pickFor: string;
}

export function CustomerMatches({ customers, pickFor }: Props): ReactElement | null {
  if (customers.length === 0) return null;
  return (
    <Card flush>
      <Table
        caption="Customers that match"
        rows={customers}
        columns={[
          {
            heading: "Customer",
            cell: ({ id, name, email }) => (
              <Named to={`${pickFor}?customerId=${id}`} name={name}>
                {email}
              </Named>
            ),
          },
          {
            heading: "Identity number",
            right: true,
            cell: ({ identityNumber }) => (
              <span className="wrap-anywhere tabular-nums">{identityNumber}</span>
            ),
          },
        ]}
      />
    </Card>
  );
}
