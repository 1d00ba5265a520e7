import { Link, useLocation } from "@remix-run/react";
import { type ReactElement, useEffect, useRef } from "react";
import { Banner } from "./banner";
import { useFormReply } from "./form";

// Starting afresh is the only way past these.
const NEEDS_RELOAD = ["out-of-date", "idempotency-key-reused"];

/** Why the page's last form was not carried out. */
export function ProblemBanner(): ReactElement | null {
  const { pathname, search } = useLocation();
  const problem = useFormReply()?.problem;
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (problem && !document.querySelector("[data-invalid]")) element.current?.focus();
  }, [problem]);
  if (!problem) return null;

  const messages = [...new Set(Object.values(problem.fields))];
  const summary = messages.length > 1 ? problem.message : (messages[0] ?? problem.message);
  return (
    <div ref={element} tabIndex={-1} className="outline-none">
      <Banner tone="bad">
        {summary}{" "}
        {NEEDS_RELOAD.includes(problem.code) && (
          <Link reloadDocument to={pathname + search} className="font-medium underline">
            Start again with a fresh form
          </Link>
        )}
      </Banner>
    </div>
  );
}
