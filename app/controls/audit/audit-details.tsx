import type { ReactElement } from "react";
import type { Fact } from "~/ui/card";
import { Facts } from "~/ui/card";
import type { AuditRow } from "./audit-trail.server";

function inWords(value: unknown): string {
  if (Array.isArray(value)) return value.map(inWords).join(", ") || "none";
  if (value === null || typeof value !== "object") return String(value ?? "none");
  return Object.entries(value)
    .map(([name, inner]) => `${name}: ${inWords(inner)}`)
    .join("\n");
}

export function AuditDetails({
  operation,
  details,
  requestId,
  networkAddress,
  actor,
  viewedAs,
}: Omit<AuditRow, "at">): ReactElement {
  const { before, after, ...rest } = Object(JSON.parse(details));
  const given = Object.entries({ Before: before, After: after, ...rest }).filter(
    ([, value]) => value !== undefined,
  );
  return (
    <details className="text-[13px]">
      <summary className="cursor-pointer py-0.5 text-muted">
        {actor ?? "Nobody signed in"}
        {viewedAs && `, viewing as ${viewedAs}`} · {networkAddress}
      </summary>
      <div className="my-2 rounded-md bg-sunken p-3">
        <Facts
          facts={[
            ...given.map(([name, value]): Fact => [name, inWords(value)]),
            ["Operation", operation],
            ["Request", requestId],
          ]}
        />
      </div>
    </details>
  );
}
