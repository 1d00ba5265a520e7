import type { ReactElement } from "react";
import { formatDay } from "~/ledger/format-day";
import { formatMoney, type Money } from "~/ledger/money";
import { useFrame } from "./frame-data";

// Each follows the reader's own locale and time zone, where they have chosen one.
// Each suppresses the hydration warning because a browser's Intl may differ from the server's.

export function Amount({
  money,
  className = "",
}: {
  money: Money;
  className?: string;
}): ReactElement {
  const locale = useFrame().viewer?.locale ?? money.locale;
  return (
    <data
      value={money.amount}
      suppressHydrationWarning
      className={`whitespace-nowrap tabular-nums ${className}`}
    >
      {formatMoney({ ...money, locale })}
    </data>
  );
}

/** A calendar date, which no time zone moves. */
export function Day({ date, locale }: { date: string; locale: string }): ReactElement {
  const { viewer } = useFrame();
  const shown = formatDay(date, viewer?.locale ?? locale);
  return (
    <time dateTime={date} suppressHydrationWarning className="whitespace-nowrap">
      {shown}
    </time>
  );
}

export function Moment({
  at,
  locale,
  timeZone,
}: {
  at: string;
  locale: string;
  timeZone: string;
}): ReactElement {
  const { viewer } = useFrame();
  const shown = new Date(at).toLocaleString(viewer?.locale ?? locale, {
    dateStyle: "medium",
    timeStyle: "short",
    timeZone: viewer?.timeZone ?? timeZone,
  });
  return (
    <time dateTime={at} suppressHydrationWarning>
      {shown}
    </time>
  );
}
