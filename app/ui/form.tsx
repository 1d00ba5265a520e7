import { Form as RemixForm, useActionData, useLoaderData, useSearchParams } from "@remix-run/react";
import {
  createContext,
  type ReactElement,
  type ReactNode,
  useContext,
  useEffect,
  useRef,
} from "react";
import { CONTROLS, type FormReply } from "./replies";

const Reply = createContext<FormReply | undefined>(undefined);

export function useFormReply(): FormReply | undefined {
  return useActionData<FormReply>();
}

/** What was last sent in a field of the surrounding form, and what was wrong with it. */
export function useField(name: string): {
  replied: boolean;
  value: string | undefined;
  values: string[];
  error: string | undefined;
} {
  const reply = useContext(Reply);
  const values = [reply?.values[name] ?? []].flat();
  return {
    replied: reply !== undefined,
    value: values[0],
    values,
    error: reply?.problem?.fields[name],
  };
}

interface Props {
  /** Tells the page's action which of its forms this is. */
  intent?: string;
  /** Fixed values, such as the id of the row that this form acts on. */
  about?: Record<string, string>;
  action?: string;
  multipart?: boolean;
  /** Keeps the form in sight but disabled: the reason, or `true` where the page already gives it. */
  barred?: string | boolean | null | undefined;
  className?: string;
  children: ReactNode;
}

/** A plain HTML form that keeps what was typed and focuses the first field with a message. */
export function Form({
  intent,
  about = {},
  action,
  multipart,
  barred,
  className = "grid grid-cols-1 gap-5",
  children,
}: Props): ReactElement {
  const formKey = useLoaderData<{ formKey?: string } | undefined>()?.formKey;
  const pageReply = useFormReply();
  const isOwn =
    pageReply?.values[CONTROLS.intent] === intent &&
    Object.entries(about).every(([name, value]) => pageReply?.values[name] === value);
  const reply = isOwn ? pageReply : undefined;

  const element = useRef<HTMLFormElement>(null);
  useEffect(() => {
    if (reply) element.current?.querySelector<HTMLElement>("[data-invalid]")?.focus();
  }, [reply]);

  // A refusal keeps the key, and with it the fields as they stand. Fresh data brings a fresh form.
  const key = reply?.values[CONTROLS.key]?.toString() ?? formKey;
  const fixed = { ...about, [CONTROLS.intent]: intent, [CONTROLS.key]: key };
  return (
    <RemixForm
      key={key}
      ref={element}
      method="post"
      action={action}
      encType={multipart ? "multipart/form-data" : undefined}
      noValidate
      className={className}
    >
      <HiddenValues values={fixed} />
      <Reply.Provider value={reply}>
        {typeof barred === "string" && <p className="col-span-full text-muted">{barred}</p>}
        {barred ? (
          <fieldset disabled className="contents">
            {children}
          </fieldset>
        ) : (
          children
        )}
      </Reply.Provider>
    </RemixForm>
  );
}

export function HiddenValues({
  values,
}: {
  values: Record<string, string | string[] | undefined>;
}): ReactElement {
  const pairs = Object.entries(values).flatMap(([name, given]) =>
    [given ?? []].flat().map((value) => ({ name, value })),
  );
  return (
    <>
      {pairs.map((pair) => (
        <input key={`${pair.name}=${pair.value}`} type="hidden" {...pair} />
      ))}
    </>
  );
}

/** What the form was filled from. It outlasts a refusal, so a second try cannot overwrite unseen. */
export function Seen({ name, value }: { name: string; value: string | number }): ReactElement {
  return <input type="hidden" name={name} value={useField(name).value ?? value} />;
}

export function FormActions({ children }: { children: ReactNode }): ReactElement {
  return <div className="flex flex-wrap items-center gap-3 pt-1">{children}</div>;
}

/** A form that only asks. Its fields are in the address, and the page's loader finds their faults. */
export function AskingForm({
  faults,
  children,
}: {
  faults: Record<string, string> | null;
  children: ReactNode;
}): ReactElement {
  const [query] = useSearchParams();
  const problem = faults ? { code: "invalid-input", message: "", fields: faults } : undefined;
  return (
    <RemixForm
      key={query.toString()}
      noValidate
      preventScrollReset
      className="grid grid-cols-1 gap-4"
    >
      <Reply.Provider value={{ values: Object.fromEntries(query), problem }}>
        {children}
      </Reply.Provider>
    </RemixForm>
  );
}
