import { type InputHTMLAttributes, type ReactElement, type ReactNode, useId } from "react";
import { type Choice, inGroups } from "~/values/choice";
import { readable } from "~/values/readable";
import { useField } from "./form";

interface FieldProps {
  name: string;
  label: string;
  hint?: ReactNode;
  optional?: boolean;
  /** In a grid, where the headings say it to those who see them. */
  hideLabel?: boolean;
  defaultValue?: string | null | undefined;
}

interface ControlProps {
  id: string;
  name: string;
  defaultValue: string | undefined;
  required: boolean;
  autoFocus?: true;
  "aria-describedby"?: string;
  "aria-invalid"?: true;
  "data-invalid"?: true;
}

function useControl({ name, hint, optional, defaultValue }: FieldProps): {
  control: ControlProps;
  notes: ReactElement;
} {
  const id = useId();
  const { value, error } = useField(name);
  const described = [error && `${id}-error`, hint && `${id}-hint`].filter(Boolean).join(" ");
  return {
    control: {
      id,
      name,
      defaultValue: value ?? defaultValue ?? undefined,
      required: !optional,
      ...(described && { "aria-describedby": described }),
      // Without JavaScript, the browser focuses the first field that asks for it.
      ...(error && { autoFocus: true, "aria-invalid": true, "data-invalid": true }),
    },
    notes: (
      <>
        {error && (
          <p id={`${id}-error`} className="font-medium text-bad">
            {error}
          </p>
        )}
        {hint && (
          <p id={`${id}-hint`} className="text-[13px] text-muted">
            {hint}
          </p>
        )}
      </>
    ),
  };
}

function Field({
  children,
  ...field
}: FieldProps & { children(control: ControlProps): ReactNode }): ReactElement {
  const { control, notes } = useControl(field);
  return (
    <div className="grid min-w-0 grid-cols-1 content-start gap-1.5">
      <div className={field.hideLabel ? "sr-only" : "flex items-baseline justify-between gap-2"}>
        <label htmlFor={control.id} className="font-medium">
          {field.label}
        </label>
        {field.optional && (
          <span aria-hidden className="text-muted text-xs">
            Optional
          </span>
        )}
      </div>
      {children(control)}
      {notes}
    </div>
  );
}

type InputProps = FieldProps & Omit<InputHTMLAttributes<HTMLInputElement>, "defaultValue">;

export function TextField({
  name,
  label,
  hint,
  optional,
  hideLabel,
  defaultValue,
  className = "",
  ...input
}: InputProps): ReactElement {
  return (
    <Field {...{ name, label, hint, optional, hideLabel, defaultValue }}>
      {(control) => (
        <input autoComplete="off" {...input} {...control} className={`control ${className}`} />
      )}
    </Field>
  );
}

/** A text box, since browsers alter what is typed into `type="email"` before sending it. */
export function EmailField(props: InputProps): ReactElement {
  return (
    <TextField
      inputMode="email"
      autoCapitalize="none"
      spellCheck={false}
      {...props}
      defaultValue={props.defaultValue && readable(props.defaultValue)}
    />
  );
}

export function AmountField(props: InputProps): ReactElement {
  return <TextField inputMode="decimal" className="max-w-52 text-right tabular-nums" {...props} />;
}

/** A whole number, which may be left out unless it says otherwise. */
export function CountField({
  count,
  ...field
}: FieldProps & { count?: number | null | undefined }): ReactElement {
  return <AmountField optional {...field} inputMode="numeric" defaultValue={count?.toString()} />;
}

export function FileField({ accept, ...field }: FieldProps & { accept: string }): ReactElement {
  return (
    <Field {...field}>
      {({ defaultValue, ...control }) => (
        <input
          {...control}
          type="file"
          accept={accept}
          className="control cursor-pointer p-1.5 file:mr-3 file:rounded file:bg-sunken file:px-3 file:py-1.5 file:font-medium"
        />
      )}
    </Field>
  );
}

export function TextArea(props: FieldProps): ReactElement {
  return (
    <Field {...props}>{(control) => <textarea rows={3} {...control} className="control" />}</Field>
  );
}

export function Select({
  choices,
  prompt,
  ...field
}: FieldProps & { choices: Choice[]; prompt?: string }): ReactElement {
  return (
    <Field {...field}>
      {(control) => (
        <select {...control} className="control">
          {prompt && choices.length !== 1 && <option value="">{prompt}</option>}
          <Options choices={choices} />
        </select>
      )}
    </Field>
  );
}

export function Options({ choices }: { choices: Choice[] }): ReactElement {
  const options = (some: Choice[]): ReactElement[] =>
    some.map(({ value, label }) => (
      <option key={value} value={value}>
        {label}
      </option>
    ));
  return (
    <>
      {inGroups(choices).map(([heading, some]) =>
        heading ? (
          <optgroup key={heading} label={heading}>
            {options(some)}
          </optgroup>
        ) : (
          options(some)
        ),
      )}
    </>
  );
}

export function RadioGroup({
  choices,
  ...field
}: FieldProps & { choices: Choice[] }): ReactElement {
  const { control, notes } = useControl(field);
  const {
    id,
    defaultValue,
    "aria-invalid": _invalid,
    "aria-describedby": described,
    ...shared
  } = control;
  return (
    <fieldset aria-describedby={described} className="grid gap-1.5">
      <legend className="mb-1.5 font-medium">{field.label}</legend>
      <div className="panel divide-y overflow-hidden">
        {choices.map(({ value, label, hint, disabled }) => (
          <div
            key={value}
            className="relative flex gap-3 px-3.5 py-2.5 has-checked:bg-accent-wash has-disabled:bg-sunken"
          >
            <input
              {...shared}
              id={`${id}-${value}`}
              type="radio"
              value={value}
              disabled={disabled}
              defaultChecked={value === defaultValue}
              aria-describedby={hint && `${id}-${value}-hint`}
              className="peer relative z-10 mt-0.5 size-4 shrink-0"
            />
            <div className="peer-disabled:text-muted">
              <label
                htmlFor={`${id}-${value}`}
                className="font-medium after:absolute after:inset-0"
              >
                {label}
              </label>
              {hint && (
                <p id={`${id}-${value}-hint`} className="text-[13px] text-muted">
                  {hint}
                </p>
              )}
            </div>
          </div>
        ))}
      </div>
      {notes}
    </fieldset>
  );
}
