import { cardSet, signed } from "./notation.ts";
import { type GameRecord, type RecordedMove, RecordError, recordOf, replay } from "./record.ts";
import type { Rules } from "./rules.ts";

/** A game as someone wrote it down, before it is refereed. Seats count from 0. */
export interface WrittenGame {
  id: string;
  ended: string;
  rules: Rules;
  players: string[];
  hands: (readonly string[])[];
  leader: number | null;
  moves: RecordedMove[];
  winner?: number;
  scores?: number[];
}

/** The line on which each part of a {@link WrittenGame} stands. */
export interface Lines {
  hands: number[];
  moves: number[];
  leader?: number;
  winner?: number;
  scores?: number;
}

/** A mistake in a written game, with its line if it has one. */
export function mistake(line: number | undefined, message: string): Error {
  return new Error(line === undefined ? message : `line ${line}: ${message}`);
}

/** Referees a written game, and checks the result that it claims. */
export function checkGame(game: WrittenGame, lines: Lines): GameRecord {
  const { rules, leader } = game;
  if (leader !== null && (rules.laterLead !== "winner" || leader >= rules.players)) {
    throw mistake(lines.leader, "That seat cannot be the leader under these rules.");
  }
  const unreadable = (cards: readonly string[], line: number): void => {
    try {
      cardSet(cards);
    } catch (error) {
      throw mistake(line, `${(error as Error).message}.`);
    }
  };
  for (let seat = 0; seat < rules.players; seat++) {
    if (!game.hands[seat]) throw mistake(undefined, `Hand ${seat + 1} is missing.`);
    unreadable(game.hands[seat], lines.hands[seat]);
  }
  game.moves.forEach(({ cards }, index) => unreadable(cards, lines.moves[index]));

  let record: GameRecord;
  try {
    const players = game.hands.map((_, seat) => game.players[seat] ?? `Player ${seat + 1}`);
    record = recordOf(replay(game).at(-1)!, game.id, new Date(0), players);
  } catch (error) {
    if (!(error instanceof RecordError)) throw error;
    const { hand, move } = error.at;
    throw mistake(
      move === undefined ? lines.hands.at(hand ?? -1) : lines.moves[move],
      error.message,
    );
  }
  if ((game.winner ?? record.winner) !== record.winner) {
    throw mistake(lines.winner, `The winner is ${record.players[record.winner]}.`);
  }
  if (String(game.scores ?? record.scores) !== String(record.scores)) {
    throw mistake(lines.scores, `The scores are ${record.scores.map(signed).join(" ")}.`);
  }
  const moves = record.moves.map((move, index) => {
    const { auto } = game.moves[index];
    return auto ? { ...move, auto } : move;
  });
  return { ...record, moves, ended: game.ended };
}
