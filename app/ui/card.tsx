import type { ReactElement, ReactNode } from "react";
import { Readable } from "./readable";

interface CardProps {
  title?: string;
  action?: ReactNode;
  /** For a table or list that runs to the edges. */
  flush?: boolean;
  children: ReactNode;
}

export function Card({ title, action, flush, children }: CardProps): ReactElement {
  return (
    <section className="panel min-w-0">
      {title && (
        <div className="flex min-h-12 flex-wrap items-center justify-between gap-x-3 border-b px-4 py-2 sm:px-5">
          <h2 className="font-semibold">{title}</h2>
          {action}
        </div>
      )}
      <div className={flush ? undefined : "p-4 sm:p-5"}>{children}</div>
    </section>
  );
}

export type Fact = [label: string, value: ReactNode];

/** Labelled values. Those that are null are left out. */
export function Facts({ facts }: { facts: Fact[] }): ReactElement {
  return (
    <dl className="@container grid grid-cols-1 gap-y-2.5">
      {facts.map(
        ([label, value], index) =>
          value !== null && (
            <div
              key={index}
              className="flex @sm:grid @sm:grid-cols-[minmax(0,2fr)_minmax(0,3fr)] flex-wrap justify-between gap-x-4"
            >
              <dt className="wrap-anywhere text-muted">{label}</dt>
              <dd className="min-w-0 whitespace-pre-line font-medium">
                <Readable>{value}</Readable>
              </dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** The number that a card is about. */
export function Figure({
  label,
  children,
}: {
  label: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <div>
      <p className="text-muted">{label}</p>
      <p className="mt-1 font-semibold text-2xl tabular-nums tracking-tight">{children}</p>
    </div>
  );
}
