import { cardNames, cardSet, isPass, namesCard, parseCards, signed } from "./notation.ts";
import type { GameRecord } from "./record.ts";
import { autoIn, autoLine, noteLines, readNotes } from "./record_notes.ts";
import { formatRules, parseRules, PRESETS } from "./rules.ts";
import { plainText, unquote } from "./spelling.ts";
import { checkGame, type Lines, mistake, type WrittenGame } from "./written_game.ts";

/** A game as readable text, in which seats count from 1. No line begins with a player's words. */
export function formatRecord(record: GameRecord): string {
  const who = (seat: number): string => `${seat + 1} (${record.players[seat]})`;
  const notes = noteLines(record);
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
    ...record.moves.flatMap(({ seat, cards, auto }) => [
      `Seat ${who(seat)}: ${cards.join(" ") || "pass"}`,
      ...auto ? [autoLine(auto)] : [],
    ]),
    "",
    `Winner: ${who(record.winner)}`,
    `Scores: ${record.scores.map(signed).join(" ")}`,
    "",
    ...notes.length > 0 ? [...notes, ""] : [],
  ].join("\n");
}

const COLON = /[:：]/g;
/** More colons than a name can hold. */
const MAX_COLONS = 32;
/** No line of a game comes near this many characters. */
const MAX_LINE = 2000;

/** A value without the remark after it. */
const withoutComment = (value: string): string =>
  value.replace(/(?:[#＃]|\/\/|\s--\s|<-|←).*|\s\{[^{}]*\}$/s, "").trim();

/** A line without what mail, chats, lists and spreadsheets put round it. */
function bareLine(raw: string): string {
  const line = raw.replace(/[\u200b\ufeff]/g, "")
    .replace(/^(?:[\s\p{Cf}\p{Cc}>＞|•]|[-*+]\s|\d+[.)]\s)+/u, "").trimEnd();
  const quoted = /^["“](.*)["”],?$/s.exec(line) ?? /^['‘`](.*)['’`],?$/s.exec(line);
  return quoted ? quoted[1].replaceAll('""', '"').trim() : line;
}

function seatIn(text: string): number {
  const digit = /^(?:seat|player)?\s*([1-4])(?!\d)/.exec(plainText(text))?.[1];
  if (!digit) throw new Error("Expected a seat from 1 to 4.");
  return Number(digit) - 1;
}

const cardsIn = (value: string): string[] => cardNames(PRESETS.course, cardSet(value));

/** The cards on a move's line. Both the name before them and a remark after may hold a colon. */
function moveIn(text: string, name: string | undefined): string[] {
  const rest = name === undefined ? text : text.replace(`(${name})`, "");
  const values = [...rest.matchAll(COLON)].slice(0, MAX_COLONS).map(({ index }) =>
    withoutComment(rest.slice(index + 1)).replace(
      /\s[(（][^()]*[)）]$/,
      (aside) => namesCard(aside) ? aside : "",
    )
  );
  const isMove = (value: string): boolean => isPass(value) || Number(parseCards(value)) > 0;
  const value = values.find(isMove) ?? values.at(-1) ?? "";
  const cards = isPass(value) ? [] : cardsIn(value);
  if (cards.length === 0 && !isPass(value)) throw new Error('Expected cards or "pass".');
  return cards;
}

function readLine(text: string, line: number, game: WrittenGame, lines: Lines): void {
  const [, label = "", number = ""] = /^([a-z]+)\s*#?(\d+)?/.exec(plainText(text)) ?? [];
  const colon = text.search(COLON);
  if (colon < 0) throw new Error('Expected a label and a colon, as in "Seat 1: 3D 3S".');
  const whole = text.slice(colon + 1).trim();
  const value = unquote(withoutComment(whole));

  switch (label) {
    case "game":
      game.id = plainText(value);
      return;
    case "ended":
      game.ended = value.toUpperCase();
      return;
    case "rules": {
      const rules = parseRules(value);
      if ("error" in rules) throw new Error(`In the rules, ${rules.error}.`);
      game.rules = rules;
      return;
    }
    case "player":
      game.players[seatIn(number)] = whole;
      return;
    case "hand":
      if (game.hands[seatIn(number)]) throw new Error(`Hand ${number} is given twice.`);
      game.hands[seatIn(number)] = cardsIn(value);
      lines.hands[seatIn(number)] = line;
      return;
    case "seat": {
      const seat = seatIn(number);
      const name = game.players[seat];
      game.moves.push({ seat, cards: moveIn(text, name) });
      lines.moves.push(line);
      // A name may hold a #, so only a move's line shows whether a remark followed it.
      const short = name && unquote(withoutComment(name));
      if (short && !text.includes(`(${name})`) && text.includes(`(${short})`)) {
        game.players[seat] = short;
      }
      return;
    }
    case "leader":
    case "winner":
      game[label] = seatIn(value);
      lines[label] = line;
      return;
    case "scores":
      game.scores = plainText(value).replace(/[−–—]/g, "-").match(/[^\s,;、]+/g)?.map(Number) ?? [];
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
  const remarks: string[] = [];
  text.split(/\r*\n|\r/).forEach((raw, index) => {
    if (raw.length > MAX_LINE) {
      throw mistake(index + 1, `A line is at most ${MAX_LINE} characters.`);
    }
    const line = bareLine(raw);
    if (line.startsWith("#")) {
      const [auto, move] = [autoIn(line), game.moves.at(-1)];
      if (auto && move) game.moves[game.moves.length - 1] = { ...move, auto };
      return void remarks.push(line);
    }
    if (/^(big\s*(two|2)|[-=_*~]{3,}|```\w*)?$/.test(plainText(withoutComment(line)))) return;
    try {
      readLine(line, index + 1, game, lines);
    } catch (error) {
      throw mistake(index + 1, (error as Error).message.replace(/\.?$/, "."));
    }
  });
  return { ...checkGame(game, lines), ...readNotes(remarks) };
}
