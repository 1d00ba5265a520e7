import { useRevalidator } from "@remix-run/react";
import { useEffect } from "react";

const POLL_MS = 1000;

/** Keeps a page's data fresh for as long as the calling component is shown. */
export function usePolling(): void {
  const { revalidate, state } = useRevalidator();
  useEffect(() => {
    const timer = state === "idle" ? setTimeout(revalidate, POLL_MS) : undefined;
    return () => clearTimeout(timer);
  }, [revalidate, state]);
}
