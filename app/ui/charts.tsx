import type { ReactElement } from "react";
import type { Money } from "~/values/money";
import { ChartFrame } from "./chart-frame";
import { scaleOver } from "./chart-scale";
import { Amount } from "./values";

// Plain SVG, stretched to its box, with the words outside it. Numbers here only place marks.

interface Point {
  date: string;
  balance: Money;
}

const sizeOf = ({ amount }: Money): number => Number(amount);

/**
 * A balance over time, in steps, since it changes only when something is posted. One that is never
 * above zero, as a loan's, is drawn as what is owed, so that repaying it brings the line down.
 */
export function BalanceChart({ points }: { points: Point[] }): ReactElement | null {
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last || first === last) return null;

  const signs = new Set(points.map(({ balance }) => Math.sign(sizeOf(balance))));
  if (!signs.has(-1) && !signs.has(1)) return null;
  const isOwed = signs.has(-1) && !signs.has(1);
  const shown = (money: Money): Money =>
    isOwed ? { ...money, amount: money.amount.replace("-", "") } : money;
  const span = Date.parse(last.date) - Date.parse(first.date);
  const readings = points.map(({ date, balance }) => {
    // The last day gets a stretch of its own, or a posting of today could not be seen.
    const x = Math.round((9800 * (Date.parse(date) - Date.parse(first.date))) / span) / 100;
    return { date, x, from: x, amounts: [shown(balance)] as [Money] };
  });

  const bySize = readings
    .map(({ amounts }) => amounts[0])
    .sort((one, other) => sizeOf(one) - sizeOf(other));
  const [lowest = first.balance, highest = first.balance] = [bySize[0], bySize.at(-1)];
  const [low, high] = [sizeOf(lowest), sizeOf(highest)];
  // Measured from zero, a few instalments on a large loan would be a flat line.
  const isClose = low < high && low > high / 2;
  const scale = scaleOver(isClose ? low : Math.min(0, low), high);
  const steps = readings.map(({ x, amounts }) => `H${x}V${scale.y(sizeOf(amounts[0]))}`).join("");
  const line = `M0 ${scale.y(sizeOf(shown(first.balance)))}${steps}H100`;
  const title = isOwed ? "Owed" : "Balance";

  return (
    <ChartFrame
      {...{ title, readings, scale }}
      headings={[title]}
      height="h-28"
      summary={
        <>
          {isOwed ? "Least owed" : "Lowest"} <Amount money={lowest} />,{" "}
          {isOwed ? "most" : "highest"} <Amount money={highest} />
        </>
      }
    >
      {/* An area stands for money held, and tells the truth only when it rises from zero. */}
      {!isOwed && !isClose && <path d={`${line}V${scale.y(0)}H0Z`} className="fill-accent/10" />}
      <path
        d={line}
        strokeWidth="1.75"
        strokeLinejoin="round"
        className="fill-none stroke-accent"
      />
    </ChartFrame>
  );
}

/** Money in above the line and money out below it, a bar for each day. */
export function FlowChart({
  days,
}: {
  days: { date: string; paidIn: Money; paidOut: Money }[];
}): ReactElement | null {
  const scale = scaleOver(
    -Math.max(0, ...days.map(({ paidOut }) => sizeOf(paidOut))),
    Math.max(0, ...days.map(({ paidIn }) => sizeOf(paidIn))),
  );
  const width = 100 / days.length;
  const readings = days.map(({ date, paidIn, paidOut }, index) => ({
    date,
    from: index * width,
    x: (index + 0.5) * width,
    amounts: [paidIn, paidOut] as [Money, Money],
  }));
  const bars = (side: 0 | 1): string =>
    readings
      .map(({ x, amounts }) => {
        const end = scale.y((side ? -1 : 1) * sizeOf(amounts[side]));
        return `M${(x - 0.35 * width).toFixed(2)} ${scale.y(0)}V${end}h${(0.7 * width).toFixed(2)}V${scale.y(0)}Z`;
      })
      .join("");

  return (
    <ChartFrame
      {...{ readings, scale }}
      unsigned
      title="Money in and out"
      headings={["In", "Out"]}
      height="h-44"
      summary="Each bar is a day. Point at one, or use the arrow keys, for its figures."
    >
      <path d={bars(0)} className="fill-accent" />
      <path d={bars(1)} className="fill-edge" />
      <path d={`M0 ${scale.y(0)}H100`} className="stroke-edge" />
    </ChartFrame>
  );
}
