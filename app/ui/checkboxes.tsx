import type { ReactElement } from "react";
import type { Choice } from "~/values/choice";
import { useField } from "./form";

interface Props {
  name: string;
  value?: string;
  label: string;
  hideLabel?: boolean;
  defaultChecked?: boolean;
}

export function Checkbox({
  name,
  value = "on",
  label,
  hideLabel,
  defaultChecked = false,
}: Props): ReactElement {
  const { replied, values, error } = useField(name);
  return (
    <label className="flex min-h-6 items-center gap-2">
      <input
        type="checkbox"
        name={name}
        value={value}
        defaultChecked={replied ? values.includes(value) : defaultChecked}
        data-invalid={error ? true : undefined}
        className="size-4 shrink-0"
      />
      <span className={hideLabel ? "sr-only" : "wrap-anywhere"}>{label}</span>
    </label>
  );
}

export function CheckboxGroup({
  name,
  label,
  choices,
  ticked,
}: {
  name: string;
  label: string;
  choices: Choice[];
  ticked: string[];
}): ReactElement {
  const { error } = useField(name);
  return (
    <fieldset>
      <legend className="mb-1.5 font-medium">{label}</legend>
      {error && <p className="mb-1.5 font-medium text-bad">{error}</p>}
      <div className="grid gap-x-4 gap-y-1 sm:grid-cols-2">
        {choices.map((choice) => (
          <Checkbox
            key={choice.value}
            name={name}
            value={choice.value}
            label={choice.label}
            defaultChecked={ticked.includes(choice.value)}
          />
        ))}
      </div>
    </fieldset>
  );
}
