import type { ReactElement } from "react";
import { Badge } from "~/ui/badge";
import type { AccountStatus } from "~db/vocabulary";
import { STATUSES } from "./statuses";

export function StatusBadge({ status }: { status: AccountStatus }): ReactElement {
  const { tone, label } = STATUSES[status];
  return <Badge tone={tone}>{label}</Badge>;
}
