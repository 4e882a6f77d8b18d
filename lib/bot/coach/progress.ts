/**
 * What the coach keeps in a person's notes: `puzzles`, and `game:ID` for each of their latest games.
 *
 * @module
 */
import * as v from "valibot";
import { TOP_GRADE } from "../puzzles/puzzle.ts";

/** A person's notes, or changes to them. */
export type Notes = Readonly<Record<string, unknown>>;

/** The attempts that are remembered so that none counts twice. */
const KEPT_ATTEMPTS = 12;

/** A solved puzzle is a step up, and a failed one a step down. */
const STEPS_PER_LEVEL = 3;

const PUZZLES = v.object({ steps: v.number(), streak: v.number(), tried: v.array(v.string()) });

const GAME = v.object({
  ended: v.string(),
  accuracy: v.optional(v.number()),
  /** The index of a move that missed a win; null if there is none, or it has been solved. */
  missed: v.optional(v.nullable(v.number())),
});

/** What is known of one of a person's games. */
export type GameNote = v.InferOutput<typeof GAME>;

/** Where a person stands at puzzles. */
export interface PuzzleProgress {
  /** The grade of the puzzles that they are given. */
  readonly level: number;
  /** The puzzles solved in a row at the first attempt. */
  readonly streak: number;
}

const puzzlesIn = (notes: Notes): v.InferOutput<typeof PUZZLES> =>
  v.is(PUZZLES, notes.puzzles) ? notes.puzzles : { steps: 0, streak: 0, tried: [] };

/** The notes on games, by ID, oldest first. */
export function gamesIn(notes: Notes): Map<string, GameNote> {
  const games = Object.entries(notes).flatMap(([key, note]): [string, GameNote][] =>
    key.startsWith("game:") && v.is(GAME, note) ? [[key.slice(5), note]] : []
  );
  return new Map(games.sort(([, a], [, b]) => a.ended.localeCompare(b.ended)));
}

/** The change that adds to the note on a game. */
export const noteGame = (notes: Notes, id: string, note: GameNote): Notes => ({
  [`game:${id}`]: { ...gamesIn(notes).get(id), ...note },
});

/** The accuracy of each of some games that has been reviewed. */
export const accuraciesOf = (games: Iterable<GameNote>): number[] =>
  [...games].flatMap(({ accuracy }) => accuracy ?? []);

/** A person's level and streak. */
export function standingIn(notes: Notes): PuzzleProgress {
  const { steps, streak } = puzzlesIn(notes);
  return { level: 1 + Math.floor(steps / STEPS_PER_LEVEL), streak };
}

/** Whether a puzzle is among the latest that a person tried. */
export const triedLately = (notes: Notes, puzzle: string): boolean =>
  puzzlesIn(notes).tried.includes(puzzle);

/** The changes after an attempt at a puzzle, named `PRESET/NUMBER` or by its game's ID. */
export function noteAttempt(notes: Notes, puzzle: string, solved: boolean): Notes {
  if (triedLately(notes, puzzle)) return {};
  const { steps, streak, tried } = puzzlesIn(notes);
  const game = gamesIn(notes).get(puzzle);
  return {
    puzzles: {
      steps: solved ? Math.min(steps + 1, TOP_GRADE * STEPS_PER_LEVEL - 1) : Math.max(steps - 1, 0),
      streak: solved ? streak + 1 : 0,
      tried: [...tried, puzzle].slice(-KEPT_ATTEMPTS),
    },
    ...game && solved && noteGame(notes, puzzle, { ...game, missed: null }),
  };
}
