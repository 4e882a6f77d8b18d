import type { ComponentChild } from "preact";

/** A row of figures. Its first cell says what it is about. */
export interface Row {
  readonly cells: readonly ComponentChild[];
  /** Whether it stands out, as the reader's own or the one chosen. */
  readonly current?: boolean;
}

/** A table of figures. Style: `history`. */
export function Figures(
  { headings, rows }: { headings: readonly ComponentChild[]; rows: readonly Row[] },
) {
  return (
    <table class="figures">
      <thead>
        <tr>{headings.map((heading, at) => <th key={at} scope="col">{heading}</th>)}</tr>
      </thead>
      <tbody>
        {rows.map(({ cells: [first, ...rest], current }, at) => (
          <tr key={at} aria-current={current || undefined}>
            <th scope="row">{first}</th>
            {rest.map((cell, at) => <td key={at}>{cell}</td>)}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
