import type { ReactElement } from "react";
import { Badge } from "~/ui/badge";

const LINE = "M0 80H10V66H22V71H31V54H45V59H53V42H66V47H74V30H86V35H93V14H100";

const ENTRIES = [
  { what: "Deposit at the counter", when: "Today", amount: "+$500.00" },
  { what: "Transfer to Robin Example", when: "Yesterday", amount: "−$120.00" },
  { what: "Interest", when: "Last month", amount: "+$4.56" },
];

/** Drawn in markup, so that it follows the colour scheme and costs no download. */
export function ProductPicture(): ReactElement {
  return (
    <figure>
      <div
        role="img"
        aria-label="A savings account in Counterfoil: its balance, a chart of it, and its latest transactions."
        className="panel select-none overflow-hidden shadow-ink/5 shadow-xl"
      >
        <div className="flex justify-between gap-3 border-b bg-sunken/60 px-5 py-2.5">
          <span className="font-semibold">Example Credit Union</span>
          <span className="text-muted">Casey Sample</span>
        </div>
        <div className="p-5">
          <div className="flex items-start justify-between gap-3">
            <div>
              <p className="text-[13px] text-muted">Everyday Savings</p>
              <p className="font-semibold text-2xl tabular-nums tracking-tight">$2,345.67</p>
            </div>
            <Badge tone="good">Active</Badge>
          </div>
          <svg
            aria-hidden="true"
            viewBox="0 0 100 100"
            preserveAspectRatio="none"
            className="mt-4 h-24 w-full **:[vector-effect:non-scaling-stroke]"
          >
            <path d="M0 1H100M0 50H100M0 99H100" className="stroke-line" />
            <path d={`${LINE}V99H0Z`} className="fill-accent/10" />
            <path d={LINE} strokeWidth="1.75" className="fill-none stroke-accent" />
          </svg>
        </div>
        {ENTRIES.map(({ what, when, amount }) => (
          <div key={what} className="flex items-center justify-between gap-3 border-t px-5 py-2">
            <div>
              <p className="font-medium">{what}</p>
              <p className="text-[13px] text-muted">{when}</p>
            </div>
            <span className="tabular-nums">{amount}</span>
          </div>
        ))}
      </div>
      <figcaption className="mt-3 text-center text-[13px] text-muted">
        The bank, the people and the figures are made up.
      </figcaption>
    </figure>
  );
}
