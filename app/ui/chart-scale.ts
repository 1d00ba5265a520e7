import type { Money } from "~/values/money";

// Numbers here only place marks and name gridlines. Exact figures are shown from their own strings.

export interface Scale {
  /** Round values, evenly spaced, from the top down. */
  ticks: number[];
  /** How far down the plot a value lies, from 0 to 100. */
  y(value: number): number;
}

const STEPS_WANTED = 3;

/** An axis that takes in both values. Its step is 1, 2 or 5 times a power of ten, and at least 1. */
export function scaleOver(low: number, high: number): Scale {
  const rough = Math.max((high - low) / STEPS_WANTED, 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((times) => times * power >= rough) ?? 10);
  const bottom = Math.floor(low / step) * step;
  const top = Math.max(Math.ceil(high / step) * step, bottom + step);
  return {
    ticks: Array.from({ length: (top - bottom) / step + 1 }, (_, index) => top - index * step || 0),
    y: (value) => Math.round((10_000 * (top - value)) / (top - bottom)) / 100,
  };
}

/** Millions are shortened, since a phone has no room for them beside the plot. */
export function tickFormat(ticks: number[], { currency, locale }: Money): Intl.NumberFormat {
  return new Intl.NumberFormat(locale, {
    style: "currency",
    currency,
    notation: ticks.some((tick) => Math.abs(tick) >= 1e6) ? "compact" : "standard",
    maximumSignificantDigits: 15,
  });
}
