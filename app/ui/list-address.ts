import { useSearchParams } from "@remix-run/react";

/** Builds addresses of this list with some of its state changed. Any change leaves the old page. */
export function useListAddress(): (changes: Record<string, string>) => string {
  const [current] = useSearchParams();
  return (changes) => {
    const kept = [...current].filter(
      ([name, value]) => value && name !== "after" && name !== "before",
    );
    return `?${new URLSearchParams({ ...Object.fromEntries(kept), ...changes })}`;
  };
}

/** Whether a search, a filter or a later page may be why the list is empty. */
export function useIsNarrowed(): boolean {
  const [current] = useSearchParams();
  return [...current].some(([name, value]) => value && name !== "sort");
}
