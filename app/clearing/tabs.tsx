import { NavLink } from "@remix-run/react";
import type { ReactElement } from "react";
import { useMay } from "~/ui/frame-data";

const TABS = [
  ["Payments", "/payments"],
  ["Payment files", "/payment-files"],
  ["Statements", "/bank-statements"],
  ["Reconciliation", "/reconciliation"],
  ["Correspondents", "/correspondents"],
] as const;

/** The ways between the pages on other banks. One permission opens them all. */
export function OtherBanksTabs(): ReactElement | null {
  if (!useMay("payment.view")) return null;
  return (
    <nav aria-label="Other banks" className="print:hidden">
      <ul className="flex flex-wrap gap-x-5 border-b">
        {TABS.map(([label, to]) => (
          <li key={to} className="flex">
            <NavLink
              to={to}
              className="-mb-px border-transparent border-b-2 py-2 font-medium text-muted hover:text-ink aria-[current=page]:border-accent aria-[current=page]:text-ink"
            >
              {label}
            </NavLink>
          </li>
        ))}
      </ul>
    </nav>
  );
}
