import type { ReactElement } from "react";
import { formatMoney, type Money } from "~/ledger/money";

// Each suppresses the hydration warning because a browser's Intl may differ from the server's.

export function Amount({
  money,
  className = "",
}: {
  money: Money;
  className?: string;
}): ReactElement {
  return (
    <data
      value={money.amount}
      suppressHydrationWarning
      className={`whitespace-nowrap tabular-nums ${className}`}
    >
      {formatMoney(money)}
    </data>
  );
}

/** A calendar date, which no time zone moves. */
export function Day({ date, locale }: { date: string; locale: string }): ReactElement {
  const shown = new Date(date).toLocaleDateString(locale, { dateStyle: "medium", timeZone: "UTC" });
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
  const shown = new Date(at).toLocaleString(locale, {
    dateStyle: "medium",
    timeStyle: "short",
    timeZone,
  });
  return (
    <time dateTime={at} suppressHydrationWarning>
      {shown}
    </time>
  );
}
