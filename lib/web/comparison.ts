/**
 * Gathers how several players played one deal of a series, for the daily page and a challenge's.
 *
 * @module
 */
import { playMove, startDeal } from "../game/deal.ts";
import { cardNames, cardSet } from "../game/notation.ts";
import type { GameRecord, NamedMove } from "../game/record.ts";
import type { Par } from "../people/daily.ts";
import type { People } from "../people/people.ts";
import { readRun } from "../people/runs.ts";
import type { Listed } from "../people/standings.ts";

/** The most other people whose play of a deal is shown. */
const SHOWN = 3;

/** One player's play of a deal. */
export interface Attempt {
  /** Null for the reader. */
  readonly name: string | null;
  readonly score: number;
  /** Its record's ID, if it has one. */
  readonly game?: string;
  readonly moves: readonly NamedMove[];
}

/** The attempts at one deal, from one seat. The others are set against the first. */
export interface Comparison {
  /** From 0. */
  readonly deal: number;
  readonly seat: number;
  readonly hand: readonly string[];
  readonly attempts: readonly Attempt[];
}

/** A seat's play of a recorded game. */
export function attemptOf(record: GameRecord, seat: number, name: string | null): Attempt {
  return { name, score: record.scores[seat], game: record.id, moves: record.moves };
}

/** `hard`'s play of the deal that a record is of. */
export function parAttempt({ rules, hands, leader }: GameRecord, par: Par, name: string): Attempt {
  const start = startDeal(rules, hands.map((hand) => cardSet(hand)), leader);
  const { moves } = par.moves.reduce((deal, cards) => playMove(deal, cards), start);
  const named = moves.map(({ seat, cards }) => ({ seat, cards: cardNames(rules, cards) }));
  return { name, score: par.score, moves: named };
}

/** The records of one deal in the runs of the first few of some people. */
export async function recordsOf(
  { archive, documents }: People,
  series: string,
  deal: number,
  others: readonly Listed[],
): Promise<{ name: string; record: GameRecord }[]> {
  const found = await Promise.all(
    others.slice(0, SHOWN).map(async ({ id, name }) => {
      const game = (await readRun(documents, id, series))?.deals[deal]?.game;
      const record = game && await archive.game(game);
      return record ? [{ name, record }] : [];
    }),
  );
  return found.flat();
}

/** The index of the first move in which two attempts differ, or -1 if they are the same. */
export function firstDifference(a: Attempt, b: Attempt): number {
  return a.moves.findIndex(({ cards }, at) => String(cards) !== String(b.moves[at]?.cards));
}

/** The deal, from 0, that `?deal=` names among the first `count`; by default the last of them. */
export function chosenDeal(url: URL, count: number): number {
  const given = Number(url.searchParams.get("deal"));
  return (Number.isInteger(given) && given >= 1 && given <= count ? given : count) - 1;
}
