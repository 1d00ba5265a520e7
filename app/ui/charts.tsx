import type { ReactElement } from "react";
import type { Money } from "~/values/money";
import { Amount, Day } from "./values";

// Plain SVG, stretched to its box, with the words outside it. Numbers here only place marks.

interface Point {
  date: string;
  balance: Money;
}

function Axis({
  first,
  last,
  locale,
}: {
  first: string;
  last: string;
  locale: string;
}): ReactElement {
  return (
    <div className="mt-1.5 flex justify-between text-muted text-xs">
      <Day date={first} locale={locale} />
      <Day date={last} locale={locale} />
    </div>
  );
}

/** A balance over time, in steps, since it changes only when something is posted. */
export function BalanceChart({ points }: { points: Point[] }): ReactElement | null {
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last || first === last) return null;

  const byBalance = points
    .map(({ balance }) => balance)
    .sort((one, other) => Number(one.amount) - Number(other.amount));
  const [lowest = first.balance, highest = first.balance] = [byBalance[0], byBalance.at(-1)];
  const [bottom, top] = [Math.min(0, Number(lowest.amount)), Math.max(0, Number(highest.amount))];
  const y = (value: number): string =>
    (98 - (96 * (value - bottom)) / (top - bottom || 1)).toFixed(2);
  const x = (date: string): string =>
    (
      (99 * (Date.parse(date) - Date.parse(first.date))) /
      (Date.parse(last.date) - Date.parse(first.date))
    ).toFixed(2);
  const steps = points
    .map(({ date, balance }) => `H${x(date)}V${y(Number(balance.amount))}`)
    .join("");
  const line = `M0 ${y(Number(first.balance.amount))}${steps}H100`;

  return (
    <figure className="mt-3">
      <figcaption className="mb-2 text-muted text-xs">
        Lowest <Amount money={lowest} />, highest <Amount money={highest} />
      </figcaption>
      <svg
        aria-hidden="true"
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
        className="h-28 w-full"
      >
        <path d={`${line}V${y(0)}H0Z`} className="fill-accent/10" />
        <path
          d={line}
          vectorEffect="non-scaling-stroke"
          strokeWidth="1.75"
          strokeLinejoin="round"
          className="fill-none stroke-accent"
        />
      </svg>
      <Axis first={first.date} last={last.date} locale={first.balance.locale} />
    </figure>
  );
}

/** Money in above the line and money out below it, a bar for each day. */
export function FlowChart({
  days,
}: {
  days: { date: string; paidIn: Money; paidOut: Money }[];
}): ReactElement | null {
  const [first, last] = [days[0], days.at(-1)];
  if (!first || !last) return null;
  const most = Math.max(
    ...days.flatMap(({ paidIn, paidOut }) => [Number(paidIn.amount), Number(paidOut.amount)]),
  );
  const height = ({ amount }: Money): number => (49 * Number(amount)) / (most || 1);

  return (
    <div>
      <svg
        aria-hidden="true"
        viewBox={`0 0 ${days.length} 100`}
        preserveAspectRatio="none"
        className="h-44 w-full"
      >
        {days.map(({ date, paidIn, paidOut }, index) => (
          <g key={date}>
            <rect
              x={index + 0.15}
              width="0.7"
              y={49.5 - height(paidIn)}
              height={height(paidIn)}
              className="fill-accent"
            />
            <rect
              x={index + 0.15}
              width="0.7"
              y="50.5"
              height={height(paidOut)}
              className="fill-edge"
            />
          </g>
        ))}
        <path
          d={`M0 50H${days.length}`}
          vectorEffect="non-scaling-stroke"
          className="stroke-line"
        />
      </svg>
      <Axis first={first.date} last={last.date} locale={first.paidIn.locale} />
    </div>
  );
}
