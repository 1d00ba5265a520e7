import { Form, useLocation, useSearchParams } from "@remix-run/react";
import type { ReactElement, ReactNode } from "react";
import { useId } from "react";
import type { Choice } from "~/values/choice";
import { Submit } from "./button";
import { Options } from "./fields";

/** Controls that choose what a page shows, and keep that choice in its address. */
export function QueryForm({
  submit = "Show",
  children,
}: {
  submit?: string;
  children: ReactNode;
}): ReactElement {
  const { search } = useLocation();
  return (
    <Form key={search} preventScrollReset className="flex flex-wrap items-end gap-2 print:hidden">
      {children}
      <Submit look="secondary">{submit}</Submit>
    </Form>
  );
}

function Labelled({
  label,
  children,
}: {
  label: string;
  children(id: string): ReactNode;
}): ReactElement {
  const id = useId();
  return (
    <div className="grid w-36 max-sm:w-32 grid-cols-1 gap-1 has-[[type=text]]:w-56 has-[select]:w-auto has-[select]:max-w-60 max-sm:grow">
      <label htmlFor={id} className="font-medium text-muted text-xs">
        {label}
      </label>
      {children(id)}
    </div>
  );
}

interface Props {
  name: string;
  label: string;
  /** What the page used, where the address does not say. */
  value?: string | undefined;
}

export function QueryInput({
  name,
  label,
  value,
  type,
}: Props & { type: "date" | "search" | "text" }): ReactElement {
  const [query] = useSearchParams();
  return (
    <Labelled label={label}>
      {(id) => (
        <input
          id={id}
          type={type}
          name={name}
          defaultValue={query.get(name) || value}
          className="control"
        />
      )}
    </Labelled>
  );
}

export function QuerySelect({
  name,
  label,
  value,
  choices,
  all,
}: Props & { choices: Choice[]; all?: string }): ReactElement {
  const [query] = useSearchParams();
  return (
    <Labelled label={label}>
      {(id) => (
        <select id={id} name={name} defaultValue={query.get(name) || value} className="control">
          <Options
            choices={
              all && choices.length !== 1 ? [{ value: "", label: all }, ...choices] : choices
            }
          />
        </select>
      )}
    </Labelled>
  );
}
