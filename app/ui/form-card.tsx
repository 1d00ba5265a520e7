import type { ReactElement, ReactNode } from "react";
import { ButtonLink, Submit } from "./button";
import { Card } from "./card";
import { Form, FormActions } from "./form";

interface Props {
  submit: string;
  cancelTo?: string;
  /** A suspension bars it. The page says why. */
  disabled?: boolean;
  multipart?: boolean;
  children: ReactNode;
}

/** A page's main form, with its one primary button. */
export function FormCard({ submit, cancelTo, disabled, multipart, children }: Props): ReactElement {
  return (
    <Card>
      <Form multipart={multipart}>
        {children}
        <FormActions>
          <Submit disabled={disabled}>{submit}</Submit>
          {cancelTo && <ButtonLink to={cancelTo}>Cancel</ButtonLink>}
        </FormActions>
      </Form>
    </Card>
  );
}

interface SideProps {
  intent: string;
  about?: Record<string, string>;
  label: string;
  /** Why it cannot be done now. */
  barred?: string | null;
  children: ReactNode;
}

/** A lesser action on the same record, such as deleting it, beside what it means. */
export function SideAction({ intent, about, label, barred, children }: SideProps): ReactElement {
  return (
    <Form
      intent={intent}
      about={about}
      barred={barred}
      className="panel flex flex-wrap items-center gap-3 p-4 sm:px-5"
    >
      <p className="min-w-52 flex-1 text-muted">{children}</p>
      <Submit look="secondary">{label}</Submit>
    </Form>
  );
}

interface RowProps {
  intent: string;
  about: Record<string, string>;
  /** Tells this row's button from its neighbours' for a screen reader. */
  whose?: string | null;
  /** The page says why. */
  disabled?: boolean;
  children: ReactNode;
}

/** A small action on one row of a list. */
export function RowAction({ intent, about, whose, disabled, children }: RowProps): ReactElement {
  return (
    <Form intent={intent} about={about} className="flex">
      <Submit look="quiet" disabled={disabled}>
        {children}
        {whose && <span className="sr-only"> for {whose}</span>}
      </Submit>
    </Form>
  );
}
