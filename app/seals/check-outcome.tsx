import { Link } from "@remix-run/react";
import type { ReactElement } from "react";
import { Banner } from "~/ui/banner";
import { usePolling } from "~/ui/use-polling";
import { Moment } from "~/ui/values";
import type { CheckResult } from "./owners-check.server";

interface Props {
  askedAt: string;
  result: CheckResult | null;
  bank: { locale: string; timeZone: string };
}

export function CheckOutcome({ askedAt, result, bank }: Props): ReactElement {
  if (!result) return <Checking />;
  const { faults, records, keptDays } = result;
  const when = <Moment at={askedAt} {...bank} />;
  if (faults.length === 0) {
    return (
      <Banner tone="good">
        On {when}, all {records.toLocaleString("en")} records were as they had been sealed
        {keptDays.length > 0 && `, and led to your seal of ${keptDays.join(", ")}`}.
      </Banner>
    );
  }
  return (
    <div className="grid gap-3">
      <Banner tone="bad">
        On {when}, the history did not match its seals. Tell whoever runs the host, and keep every
        backup.
      </Banner>
      <ol className="wrap-anywhere grid list-decimal gap-1 pl-5">
        {faults.map((fault) => (
          <li key={fault}>{fault}</li>
        ))}
      </ol>
    </div>
  );
}

function Checking(): ReactElement {
  usePolling();
  return (
    <Banner tone="info">
      Every record is being checked. A large bank takes some minutes.{" "}
      <Link to="." className="font-medium underline">
        Look again
      </Link>
    </Banner>
  );
}
