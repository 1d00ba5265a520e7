import type { ReactElement } from "react";
import { Badge, type Tone } from "~/ui/badge";
import { Amount } from "~/ui/values";
import type { Money } from "~/values/money";
import type { SecurityStatus } from "~db/vocabulary";

const STATES: Record<SecurityStatus, [Tone, string]> = {
  asked: ["caution", "Waits for consent"],
  given: ["good", "Given"],
  refused: ["bad", "Refused"],
  ended: ["neutral", "Ended"],
};

export function SecurityState({
  status,
  amount,
  held,
}: {
  status: SecurityStatus;
  amount: Money;
  held: Money;
}): ReactElement {
  const [tone, label] = STATES[status];
  return (
    <p className="flex flex-wrap items-center gap-x-2">
      <Badge tone={tone}>{label}</Badge>
      <span>
        {status === "given" && (
          <>
            <Amount money={held} className="font-medium" /> held now, of{" "}
          </>
        )}
        <Amount money={amount} />
      </span>
    </p>
  );
}
