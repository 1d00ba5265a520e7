import { Printer } from "lucide-react";
import type { ReactElement } from "react";
import { useEffect, useState } from "react";
import { Button } from "./button";

/** Appears once scripts run. Without them, the browser's own Print gives the same page. */
export function PrintButton(): ReactElement | null {
  const [hydrated, setHydrated] = useState(false);
  useEffect(() => setHydrated(true), []);
  if (!hydrated) return null;
  return (
    <Button onClick={() => window.print()}>
      <Printer aria-hidden /> Print
    </Button>
  );
}
