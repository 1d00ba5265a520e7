import type { ReactElement } from "react";
import { dateFormats } from "~/values/date-formats";
import { formatDay } from "~/values/format-day";
import { formatRate } from "~/values/format-rate";
import { formatMoney, type Money } from "~/values/money";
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

/** A percentage, such as "4.5". `locale` is the bank's. */
export function Rate({ percent, locale }: { percent: string; locale: string }): ReactElement {
  const { viewer } = useFrame();
  return (
    <data value={percent} suppressHydrationWarning className="whitespace-nowrap tabular-nums">
      {formatRate(percent, viewer?.locale ?? locale)}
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

const momentFormat = dateFormats({ dateStyle: "medium", timeStyle: "short" });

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
  const shown = momentFormat(viewer?.locale ?? locale, viewer?.timeZone ?? timeZone).format(
    new Date(at),
  );
  return (
    <time dateTime={at} suppressHydrationWarning>
      {shown}
    </time>
  );
}

/** Under a balance, where it differs from that. */
export function Available({
  balance,
  available,
}: {
  balance: Money;
  available: Money | null;
}): ReactElement | null {
  if (!available || available.amount === balance.amount) return null;
  return (
    <span className="block font-normal text-[13px] text-muted">
      <Amount money={available} /> available
    </span>
  );
}
