import { type PointerEvent, type ReactElement, type ReactNode, useState } from "react";
import { formatDay } from "~/values/format-day";
import { formatMoney, type Money } from "~/values/money";
import { type Scale, tickFormat } from "./chart-scale";
import { useFrame } from "./frame-data";
import { LongTable } from "./long-table";
import { Table } from "./table";
import { Day } from "./values";

export interface Reading {
  date: string;
  /** Where its mark is, and where its stretch of the plot begins, from 0 to 100. */
  x: number;
  from: number;
  /** One for each of the chart's headings. */
  amounts: [Money, ...Money[]];
}

interface Props {
  title: string;
  /** Stands over the plot while no day is picked. */
  summary: ReactNode;
  headings: string[];
  readings: Reading[];
  scale: Scale;
  /** The axis measures away from zero both ways. */
  unsigned?: boolean;
  height: string;
  /** SVG marks in a square of 100, which is stretched to the plot. */
  children: ReactNode;
}

/** What every chart has: both axes, and its figures under the pointer, by arrow keys and as a table. */
export function ChartFrame(props: Props): ReactElement | null {
  const { title, summary, headings, readings, scale, unsigned, height, children } = props;
  const { viewer } = useFrame();
  const [pointed, setPointed] = useState<number | null>(null);
  const [keyed, setKeyed] = useState<number | null>(null);
  const [first, last] = [readings[0], readings.at(-1)];
  if (!first || !last) return null;

  const locale = viewer?.locale ?? first.amounts[0].locale;
  const ticks = tickFormat(scale.ticks, { ...first.amounts[0], locale });
  const picked = readings[pointed ?? keyed ?? -1];
  const inWords = ({ date, amounts }: Reading): string =>
    [
      formatDay(date, locale),
      ...amounts.map((money, index) => `${headings[index]} ${formatMoney({ ...money, locale })}`),
    ].join(" · ");
  const point = ({ clientX, currentTarget }: PointerEvent): void => {
    const { left, width } = currentTarget.getBoundingClientRect();
    const x = Math.max(0, (100 * (clientX - left)) / width);
    setPointed(readings.findLastIndex(({ from }) => from <= x));
  };

  return (
    <figure className="mt-3">
      {/* Both lie in one cell, so that the plot does not move under the pointer. */}
      <figcaption className="mb-4 grid text-xs *:col-start-1 *:row-start-1">
        <span className={picked ? "invisible" : "text-muted"}>{summary}</span>
        {picked && <span className="font-medium tabular-nums">{inWords(picked)}</span>}
      </figcaption>
      <div className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-2 text-muted text-xs">
        <div aria-hidden className="flex flex-col items-end justify-between tabular-nums">
          {scale.ticks.map((tick) => (
            <span key={tick} suppressHydrationWarning className="flex h-0 items-center">
              {ticks.format(unsigned ? Math.abs(tick) : tick)}
            </span>
          ))}
        </div>
        <div
          onPointerDown={point}
          onPointerMove={point}
          // A finger leaves as soon as it lifts, which is before its figure has been read.
          onPointerLeave={({ pointerType }) => pointerType !== "touch" && setPointed(null)}
          className={`relative touch-pan-y touch-pinch-zoom outline-accent outline-offset-4 has-focus-visible:outline-2 ${height}`}
        >
          <svg
            aria-hidden="true"
            viewBox="0 0 100 100"
            preserveAspectRatio="none"
            className="absolute size-full overflow-visible **:[vector-effect:non-scaling-stroke]"
          >
            <path
              d={scale.ticks.map((tick) => `M0 ${scale.y(tick)}H100`).join("")}
              className="stroke-line"
            />
            {children}
            {picked && <path d={`M${picked.x} 0V100`} strokeDasharray="3" className="stroke-ink" />}
          </svg>
          {/* A slider is one stop for the tab key, and a screen reader speaks each day that it reaches. */}
          <input
            type="range"
            aria-label={`${title}, day by day`}
            aria-valuetext={inWords(readings[keyed ?? -1] ?? last)}
            suppressHydrationWarning
            max={readings.length - 1}
            value={keyed ?? readings.length - 1}
            onFocus={({ target }) => setKeyed(target.valueAsNumber)}
            onBlur={() => setKeyed(null)}
            onChange={({ target }) => {
              setPointed(null);
              setKeyed(target.valueAsNumber);
            }}
            className="pointer-events-none absolute size-full opacity-0"
          />
        </div>
        <div className="col-start-2 mt-2 flex flex-wrap justify-between gap-x-2">
          <Day date={first.date} locale={locale} />
          <Day date={last.date} locale={locale} />
        </div>
      </div>
      <details className="mt-2 print:hidden">
        <summary className="link w-fit cursor-pointer py-1 text-[13px]">Show as a table</summary>
        <LongTable label={`${title} by day`} count={readings.length} noun="days">
          <Table<Reading & { id: string }>
            caption={`${title} by day`}
            rows={readings.map((reading) => ({ ...reading, id: reading.date }))}
            columns={[
              { heading: "Date", cell: ({ date }) => <Day date={date} locale={locale} /> },
              ...headings.map((heading, index) => ({
                heading,
                amount: ({ amounts }: Reading) => amounts[index] ?? null,
              })),
            ]}
          />
        </LongTable>
      </details>
    </figure>
  );
}
