/** One run's figures, by column heading. */
export type Figures = Record<string, number>;

/** The value below which the given share of some numbers lie. */
export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share + 0.5)];
}

const show = (value: number): string => value.toFixed(value < 10 ? 1 : 0);

/** Prints a Markdown table of each row's median, and its range if it was measured more than once. */
export function report(title: string, rows: Map<string, Figures[]>): void {
  const headings = Object.keys([...rows.values()][0][0]);
  const line = (cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n${title}\n`);
  line(["", ...headings]);
  line(["---", ...headings.map(() => "---:")]);
  for (const [name, runs] of rows) {
    line([
      name,
      ...headings.map((heading) => {
        const [low, middle, high] = [0, 0.5, 1]
          .map((share) => show(quantile(runs.map((run) => run[heading]), share)));
        return runs.length > 1 ? `${middle} (${low}–${high})` : middle;
      }),
    ]);
  }
}
