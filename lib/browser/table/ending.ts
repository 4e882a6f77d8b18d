import type { Rules } from "../../game/rules.ts";
import type { End, Sheet } from "../../protocol/messages.ts";

/** Points that change hands when a deal ends. `to` is null where a penalty goes to nobody. */
export interface Payment {
  readonly from: number;
  readonly to: number | null;
  readonly points: number;
}

/** Who pays whom. A seat's score is what it is paid, less what it pays. */
export function payments(
  { settlement }: Rules,
  { penalties, winner }: Pick<End, "penalties" | "winner">,
): Payment[] {
  return penalties.flatMap(({ total }, from): Payment[] =>
    settlement === "pairwise"
      ? penalties.map((other, to) => ({ from, to, points: total - other.total }))
      : [{ from, to: settlement === "winner" ? winner : null, points: total }]
  ).filter(({ from, to, points }) => points > 0 && from !== to);
}

/** The totals before a sheet's first row and after each. A long match's first rows are not kept. */
export function runningTotals(
  { rows, totals }: Pick<Sheet, "rows" | "totals">,
): (readonly number[])[] {
  return rows.reduceRight(
    (later, { scores }) => [later[0].map((total, seat) => total - scores[seat]), ...later],
    [totals],
  );
}

/** Each seat's place by its total, from 1. Equal totals share a place. */
export const placesOf = (totals: readonly number[]): number[] =>
  totals.map((total) => 1 + totals.filter((other) => other > total).length);

/** What there is to tell of a match. Deals are numbered from 1. */
export interface MatchStory {
  /** The best score of any deal, if any was a gain. */
  readonly biggestWin?: { readonly seat: number; readonly deal: number; readonly points: number };
  readonly leadChanges: number;
  /** The last to be alone in the lead, and the deal that put them there. */
  readonly leader?: { readonly seat: number; readonly since: number };
}

/** The story of a match. A shared lead is not a change of lead. */
export function matchStory(sheet: Pick<Sheet, "rows" | "totals" | "deals">): MatchStory {
  const first = sheet.deals - sheet.rows.length + 1;
  const wins = sheet.rows
    .flatMap(({ scores }, row) =>
      scores.map((points, seat) => ({ seat, deal: first + row, points }))
    )
    .filter(({ points }) => points > 0);
  const leaders = runningTotals(sheet).slice(1).flatMap((totals, row) => {
    const best = Math.max(...totals);
    const seat = totals.indexOf(best);
    return seat === totals.lastIndexOf(best) ? [{ seat, since: first + row }] : [];
  }).filter(({ seat }, index, all) => seat !== all[index - 1]?.seat);
  return {
    biggestWin: wins.sort((a, b) => b.points - a.points)[0],
    leadChanges: Math.max(0, leaders.length - 1),
    leader: leaders.at(-1),
  };
}
