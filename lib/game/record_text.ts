import { cardNames, cardSet } from "./notation.ts";
import { type GameRecord, type NamedMove, RecordError, recordOf, replay } from "./record.ts";
import { formatRules, parseRules, PRESETS, type Rules } from "./rules.ts";

/** A game as someone wrote it down, before it is refereed. Seats count from 0. */
export interface WrittenGame {
  id: string;
  ended: string;
  rules: Rules;
  players: string[];
  hands: (readonly string[])[];
  leader: number | null;
  moves: NamedMove[];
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

const signed = (score: number): string => score > 0 ? `+${score}` : String(score);

/** A game as readable text, in which seats count from 1. No line begins with a player's words. */
export function formatRecord(record: GameRecord): string {
  const who = (seat: number): string => `${seat + 1} (${record.players[seat]})`;
  return [
    "Big Two",
    ...(record.id ? [`Game: ${record.id}`] : []),
    ...(record.ended ? [`Ended: ${record.ended}`] : []),
    `Rules: ${formatRules(record.rules)}`,
    "",
    ...record.players.flatMap((name, seat) => [
      `Player ${seat + 1}: ${name}`,
      `Hand ${seat + 1}: ${record.hands[seat].join(" ")}`,
    ]),
    ...(record.leader === null ? [] : [`Leader: ${who(record.leader)}`]),
    "",
    ...record.moves.map(({ seat, cards }) => `Seat ${who(seat)}: ${cards.join(" ") || "pass"}`),
    "",
    `Winner: ${who(record.winner)}`,
    `Scores: ${record.scores.map(signed).join(" ")}`,
    "",
  ].join("\n");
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
  return { ...record, ended: game.ended };
}

function readLine(text: string, line: number, game: WrittenGame, lines: Lines): void {
  const [, word = "", digit] = /^([a-z]+)\s*(\d+)?/i.exec(text.normalize("NFKC")) ?? [];
  const label = word.toLowerCase();
  // A name may hold a colon, and comes before the cards on a move's line.
  const colon = label === "seat" ? text.search(/[:：][^:：]*$/) : text.search(/[:：]/);
  if (colon < 0) throw new Error('Expected a label and a colon, as in "Seat 1: 3D 3S".');
  const value = text.slice(colon + 1).trim();
  const plain = value.normalize("NFKC");
  const seatIn = (given: string | undefined): number => {
    if (!/^[1-4](?!\d)/.test(given ?? "")) throw new Error("Expected a seat from 1 to 4.");
    return Number(given![0]) - 1;
  };
  const cards = (): string[] => cardNames(PRESETS.course, cardSet(value));

  switch (label) {
    case "game":
      game.id = value.toLowerCase();
      return;
    case "ended":
      game.ended = value.toUpperCase();
      return;
    case "rules": {
      const rules = parseRules(plain);
      if ("error" in rules) throw new Error(`In the rules, ${rules.error}.`);
      game.rules = rules;
      return;
    }
    case "player":
      game.players[seatIn(digit)] = value;
      return;
    case "hand":
      if (game.hands[seatIn(digit)]) throw new Error(`Hand ${digit} is given twice.`);
      game.hands[seatIn(digit)] = cards();
      lines.hands[seatIn(digit)] = line;
      return;
    case "seat":
      if (value === "") throw new Error('Expected cards or "pass".');
      game.moves.push({ seat: seatIn(digit), cards: /^pass\.?$/i.test(plain) ? [] : cards() });
      lines.moves.push(line);
      return;
    case "leader":
    case "winner":
      game[label] = seatIn(plain);
      lines[label] = line;
      return;
    case "scores":
      game.scores = plain.replace(/[−–—]/g, "-").split(/[\s,]+/).map(Number);
      lines.scores = line;
      return;
    default:
      throw new Error(`"${text.slice(0, Math.min(colon, 40))}" is not a label of a game record.`);
  }
}

/** Reads and referees what {@link formatRecord} writes, however it was retyped. */
export function parseRecord(text: string): GameRecord {
  const game: WrittenGame = {
    id: "",
    ended: "",
    rules: PRESETS.course,
    players: [],
    hands: [],
    leader: null,
    moves: [],
  };
  const lines: Lines = { hands: [], moves: [] };
  text.split(/\r*\n|\r/).forEach((raw, index) => {
    const line = raw.replace(/^[\s\p{Cf}\p{Cc}]+/u, "").trimEnd();
    if (/^(#|$|big\s*two$)/i.test(line)) return;
    try {
      readLine(line.replace(/[\u200b\ufeff]/g, ""), index + 1, game, lines);
    } catch (error) {
      throw mistake(index + 1, (error as Error).message.replace(/\.?$/, "."));
    }
  });
  return checkGame(game, lines);
}
