import { Link } from "@remix-run/react";
import { Search } from "lucide-react";
import type { ReactElement } from "react";
import { lazy, Suspense, useEffect, useState } from "react";

const SearchDialog = lazy(() => import("./search-dialog"));

/** Opens the search box on a click or on Ctrl/Cmd-K. Without scripts it leads to the search page. */
export function QuickSearch(): ReactElement {
  const [open, setOpen] = useState(false);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== "k" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      setOpen(true);
    };
    window.addEventListener("keydown", onKey);
    return () => window.removeEventListener("keydown", onKey);
  }, []);

  return (
    <>
      <Link
        to="/search"
        aria-keyshortcuts="Control+K Meta+K"
        onClick={(event) => {
          event.preventDefault();
          setOpen(true);
        }}
        className="mx-3 mb-3 flex min-h-9 items-center gap-2 rounded-md border bg-surface px-2.5 text-muted hover:text-ink max-lg:mx-4"
      >
        <Search aria-hidden className="size-4" />
        Search the bank
        <kbd aria-hidden className="ml-auto rounded border px-1 font-sans text-xs max-lg:hidden">
          Ctrl K
        </kbd>
      </Link>
      {open && (
        <Suspense>
          <SearchDialog onClose={() => setOpen(false)} />
        </Suspense>
      )}
    </>
  );
}
