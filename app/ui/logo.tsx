import type { ReactElement } from "react";

/** A cheque with its counterfoil torn along the perforation. */
export function Logo(): ReactElement {
  return (
    <svg aria-hidden="true" viewBox="0 0 32 32" className="size-7 shrink-0">
      <rect width="32" height="32" rx="7" className="fill-accent" />
      <path d="M6 10h5.5v12H6zM14 10h12v12H14z" className="fill-on-accent" />
      <path d="M17 14.5h6M17 18h3.5" strokeWidth="1.5" className="stroke-accent" />
    </svg>
  );
}
