import type { MetaFunction } from "@remix-run/node";
import { Link } from "@remix-run/react";
import { ChevronRight } from "lucide-react";
import { type ReactElement, type ReactNode, useEffect, useRef } from "react";
import { useFormReply } from "./form";
import { ProblemBanner } from "./problem-banner";
import { Readable } from "./readable";
import { ReviewStep } from "./review-step";
import { SecretsCard } from "./secrets-card";

type Trail = [label: string, to: string][];

export function titled(title: string): MetaFunction {
  return ({ error }) => [{ title: `${error ? "Not available" : title} · Counterfoil` }];
}

interface Props {
  title: string;
  trail?: Trail;
  lead?: ReactNode;
  actions?: ReactNode;
  /** For a page that is one form. */
  narrow?: boolean;
  children: ReactNode;
}

/** A page inside the portal. When one of its forms needs a review, that takes its place. */
export function Page({ title, trail = [], lead, actions, narrow, children }: Props): ReactElement {
  const { review, shown, values = {} } = useFormReply() ?? {};
  const step = review ?? shown;
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    if (step) heading.current?.focus();
  }, [step]);

  return (
    <div className={`grid grid-cols-1 gap-5 ${narrow || step ? "max-w-xl" : ""}`}>
      <header className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
        <div className="min-w-0">
          {trail.length > 0 && <TrailBack trail={trail} />}
          <h1
            ref={heading}
            tabIndex={-1}
            className="font-semibold text-2xl tracking-tight outline-none"
          >
            {step?.title ?? title}
          </h1>
          {lead && !step && (
            <div className="mt-1 text-muted">
              <Readable>{lead}</Readable>
            </div>
          )}
        </div>
        {actions && !step && <div className="flex flex-wrap gap-2 print:hidden">{actions}</div>}
      </header>
      <ProblemBanner />
      {review && <ReviewStep review={review} values={values} />}
      {shown && <SecretsCard {...shown} />}
      {!step && children}
    </div>
  );
}

function TrailBack({ trail }: { trail: Trail }): ReactElement {
  return (
    <nav aria-label="Trail" className="print:hidden">
      <ol className="mb-0.5 flex flex-wrap items-center gap-x-1 text-[13px] text-muted">
        {trail.map(([label, to]) => (
          <li key={to} className="wrap-anywhere flex items-center gap-1">
            <Link to={to} className="py-1 hover:text-ink hover:underline">
              {label}
            </Link>
            <ChevronRight aria-hidden className="size-3.5 shrink-0" />
          </li>
        ))}
      </ol>
    </nav>
  );
}
