import { Link } from "@remix-run/react";
import { ChevronRight } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { Card } from "./card";
import { Named } from "./table";

/** A card of ways onward, each with what it is about or how it stands. */
export function LinkList({
  title,
  links,
}: {
  title?: string;
  links: [label: string, to: string, detail: ReactNode][];
}): ReactElement {
  return (
    <Card flush title={title}>
      <ul className="divide-y">
        {links.map(([label, to, detail]) => (
          <li key={to}>
            <Link
              to={to}
              className="flex items-center gap-3 px-4 py-3 -outline-offset-2 hover:bg-sunken/50 sm:px-5"
            >
              <div className="wrap-anywhere min-w-0 flex-1">
                <Named name={label}>{detail}</Named>
              </div>
              <ChevronRight aria-hidden className="size-4 shrink-0 text-muted" />
            </Link>
          </li>
        ))}
      </ul>
    </Card>
  );
}
