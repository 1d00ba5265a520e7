import { useSearchParams } from "@remix-run/react";
import type { ReactElement } from "react";
import { Select, TextField } from "~/ui/fields";
import { HOW_OFTEN } from "./order";

const CHOICES = Object.entries(HOW_OFTEN).map(([value, label]) => ({ value, label }));

/** When an order pays. The address may suggest how often. */
export function TimingFields({ today }: { today: string }): ReactElement {
  const [query] = useSearchParams();
  return (
    <div className="group grid grid-cols-1 gap-5 sm:grid-cols-2">
      <div className="sm:col-span-2">
        <Select
          name="frequency"
          label="How often"
          choices={CHOICES}
          defaultValue={query.get("frequency")}
        />
      </div>
      <TextField name="start" label="First payment" type="date" min={today} />
      <div className="group-has-[[value=once]:checked]:not-has-data-invalid:hidden">
        <TextField
          name="until"
          label="Last day"
          type="date"
          min={today}
          optional
          hint="Without one, it runs until it is cancelled."
        />
      </div>
    </div>
  );
}
