import type { ReactElement } from "react";
import { type Choice, inGroups } from "~/values/choice";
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
  const boxes = (some: Choice[]): ReactElement => (
    <div className="grid items-start gap-x-4 gap-y-1 sm:grid-cols-2">
      {some.map((choice) => (
        <Checkbox
          key={choice.value}
          name={name}
          value={choice.value}
          label={choice.label}
          defaultChecked={ticked.includes(choice.value)}
        />
      ))}
    </div>
  );
  return (
    <fieldset>
      <legend className="mb-1.5 font-medium">{label}</legend>
      {error && <p className="mb-1.5 font-medium text-bad">{error}</p>}
      {choices.some(({ group }) => group) ? (
        <div className="panel divide-y">
          {inGroups(choices).map(([heading, some]) => (
            <div key={heading} className="px-3.5 py-3">
              <fieldset>
                <legend className="mb-1.5 font-semibold text-[13px]">{heading}</legend>
                {boxes(some)}
              </fieldset>
            </div>
          ))}
        </div>
      ) : (
        boxes(choices)
      )}
    </fieldset>
  );
}
