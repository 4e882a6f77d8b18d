import { cardNames, cardSet, signed } from "./notation.ts";
import type { GameRecord } from "./record.ts";
import { formatRules, parseRules, PRESETS } from "./rules.ts";
import { checkGame, type Lines, mistake, type WrittenGame } from "./written_game.ts";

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
