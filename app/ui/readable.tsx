import { Children, type ReactElement, type ReactNode } from "react";
import { readable } from "~/values/readable";

/** Shows any email address in its own text as its owner types it. */
export function Readable({ children }: { children: ReactNode }): ReactElement {
  return (
    <>{Children.map(children, (child) => (typeof child === "string" ? readable(child) : child))}</>
  );
}
