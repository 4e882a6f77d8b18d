import { scoreLabel } from "../../lib/browser/rules/wording.ts";

interface ChartProps {
  /** What is plotted. It is the caption. */
  readonly label: string;
  /** One line each, coloured as the seat with the same index. */
  readonly series: readonly { readonly name: string; readonly values: readonly number[] }[];
  /** Points of the first line to mark. `kind` is added to the mark's class. */
  readonly marks?: readonly { readonly index: number; readonly kind: string }[];
  /** The index at which to draw a cursor. */
  readonly cursor?: number;
  /** How a value is written. By default, as a score with its sign. */
  readonly write?: (value: number) => string;
  /** Called with the index nearest to a click. It must not be the only way to get there. */
  readonly onPick?: (index: number) => void;
}

/** Round values, zero among them, that span `values` in a few steps. */
function ticksFor(values: readonly number[]): number[] {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const rough = Math.max((high - low) / 4, 1);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find((times) => unit * times >= rough)!;
  const first = Math.floor(low / step);
  const length = Math.max(Math.ceil(high / step) - first, 1) + 1;
  return Array.from({ length }, (_, index) => (first + index) * step);
}

/** A line chart as wide as its container, whose figures a screen reader reads. Style: `chart`. */
export function Chart({ label, series, marks, cursor, write = scoreLabel, onPick }: ChartProps) {
  const ticks = ticksFor(series.flatMap(({ values }) => values));
  const [low, high] = [ticks[0], ticks.at(-1)!];
  const steps = Math.max(1, ...series.map(({ values }) => values.length - 1));
  // Percentages, so that the drawing stretches while its text and dots keep their size.
  const x = (index: number): number => +(100 * index / steps).toFixed(2);
  const y = (value: number): number => +(100 * (high - value) / (high - low)).toFixed(2);
  const dot = (values: readonly number[], index: number, kind: string, r: number) => (
    <circle key={kind + index} class={kind} cx={`${x(index)}%`} cy={`${y(values[index])}%`} r={r} />
  );
  const pick = onPick && ((event: MouseEvent): void => {
    const { left, width } = (event.currentTarget as Element).getBoundingClientRect();
    onPick(Math.min(steps, Math.max(0, Math.round((event.clientX - left) / width * steps))));
  });

  return (
    <figure class="chart">
      <figcaption class="label">{label}</figcaption>
      <svg
        role="img"
        aria-label={series.map(({ name, values }) => `${name}: ${values.map(write).join(", ")}`)
          .join(". ")}
        onClick={pick}
      >
        {ticks.map((tick) => (
          <g key={tick} class={tick === 0 ? "chart-tick zero" : "chart-tick"}>
            <line x1="0" x2="100%" y1={`${y(tick)}%`} y2={`${y(tick)}%`} />
            <text x="-10" y={`${y(tick)}%`}>{write(tick)}</text>
          </g>
        ))}
        {cursor !== undefined && (
          <line class="chart-cursor" x1={`${x(cursor)}%`} x2={`${x(cursor)}%`} y1="0" y2="100%" />
        )}
        {series.map(({ values }, seat) =>
          values.length > 0 && (
            <g key={seat} class={`chart-series-${seat}`}>
              <svg viewBox="0 0 100 100" preserveAspectRatio="none">
                {series.length === 1 && (
                  <polygon
                    points={`0,${y(0)} ${values.map((value, at) => [x(at), y(value)]).join(" ")} ${
                      x(values.length - 1)
                    },${y(0)}`}
                  />
                )}
                <polyline points={values.map((value, at) => [x(at), y(value)]).join(" ")} />
              </svg>
              {dot(values, values.length - 1, "chart-end", 3.5)}
            </g>
          )
        )}
        {marks?.map(({ index, kind }) => dot(series[0].values, index, `chart-mark ${kind}`, 6))}
      </svg>
      {series.length > 1 && (
        <ul aria-hidden="true">
          {series.map(({ name }, seat) => (
            <li key={seat} class={`chart-series-${seat}`}>
              <svg>
                <polyline points="1,5 23,5" />
              </svg>
              <bdi>{name}</bdi>
            </li>
          ))}
        </ul>
      )}
    </figure>
  );
}
