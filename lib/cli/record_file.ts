import { stripVTControlCharacters } from "node:util";
import * as v from "valibot";
import type { GameRecord } from "../game/record.ts";
import { parseRecord } from "../game/record_text.ts";
import { parseRules } from "../game/rules.ts";
import { checkGame, mistake } from "../game/written_game.ts";

/** No game comes near this size. */
export const MAX_RECORD_BYTES = 1 << 20;

/** A number, which may have been saved as text. */
const numeric = <Schema extends v.GenericSchema>(schema: Schema) =>
  v.pipe(
    v.unknown(),
    v.transform((value): unknown =>
      typeof value === "string" && /^[+-]?\d+$/.test(value) ? +value : value
    ),
    schema,
  );
const seat = numeric(v.picklist([0, 1, 2, 3]));
const cards = v.array(v.string());
const word = v.pipe(v.string(), v.regex(/^\S*$/, "a word has no white space"));
const notes = v.partial(v.object({
  undone: v.boolean(),
  shuffle: v.object({
    algorithm: numeric(v.literal(1, "this bigtwo knows only algorithm 1")),
    commit: word,
    seed: word,
    entropy: v.array(word),
  }),
  kind: word,
  bots: v.array(v.nullable(word)),
  previous: word,
  series: v.object({ key: word, deal: numeric(v.number()), length: numeric(v.number()) }),
}));
const schema = v.object({
  ...notes.entries,
  format: v.optional(numeric(v.literal(1, "this bigtwo reads only the number 1"))),
  id: v.optional(v.string(), ""),
  ended: v.optional(v.string(), ""),
  rules: v.optional(v.union([v.string(), v.record(v.string(), v.unknown())]), "course"),
  players: v.optional(v.array(v.string()), []),
  hands: v.array(cards),
  leader: v.optional(v.nullable(seat), null),
  moves: v.array(v.object({ seat, cards, auto: v.optional(v.picklist(["clock", "stand_in"])) })),
  winner: v.optional(seat),
  scores: v.optional(v.array(numeric(v.number()))),
});

/** UTF-16 shows itself by a byte-order mark, or by the zero halves of its first ASCII letters. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (second === 0 && fourth === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && third === 0)) return "utf-16be";
  return "utf-8";
}

const lineAt = (text: string, index: number): number =>
  text.slice(0, index).split(/\r*\n|\r/).length;

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  try {
    if (!text.includes("\0")) return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // The lenient reading shows where.
  }
  const line = lineAt(text, text.search(/[\0\ufffd]/));
  throw mistake(line, "This is neither UTF-8 nor UTF-16 text. Save the file as UTF-8.");
}

function parseJson(text: string): GameRecord {
  /** The lines of a field's name, and of each match of `item` after it. */
  const linesOf = (field: string, item?: RegExp): number[] => {
    const from = Math.max(0, text.search(new RegExp(`"${field}"\\s*:`)));
    const items = item ? [...text.slice(from).matchAll(item)] : [{ index: 0 }];
    return items.map(({ index }) => lineAt(text, from + index));
  };
  const hands = linesOf("hands", /\[\s*["\]]/g);
  const moves = linesOf("moves", /\{/g);

  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const at = /position (\d+)/.exec(message)?.[1] ??
      text.indexOf(/, (?:\.\.\.)?"(.*)"(?:\.\.\.)? is not/s.exec(message)?.[1] ?? "\0") + 10;
    const line = /end of JSON/.test(message)
      ? lineAt(text, text.trimEnd().length)
      : lineAt(text, +at);
    throw mistake(
      line,
      `This is not valid JSON: ${message.replace(/ (in JSON )?at position.*/s, "")}`,
    );
  }
  const parsed = v.safeParse(schema, value, { abortEarly: true });
  if (!parsed.success) {
    const [issue] = parsed.issues;
    const [field, index] = v.getDotPath(issue)!.split(".");
    const line = { hands, moves }[field]?.[Number(index)] ?? linesOf(field)[0];
    throw mistake(
      line,
      issue.received === "undefined" && index === undefined
        ? `A game needs "${field}".`
        : `In "${field}", ${issue.message}.`,
    );
  }
  const rules = parseRules(parsed.output.rules);
  if ("error" in rules) throw mistake(linesOf("rules")[0], `In the rules, ${rules.error}.`);
  const [[leader], [winner], [scores]] = ["leader", "winner", "scores"].map((name) =>
    linesOf(name)
  );
  const record = checkGame({ ...parsed.output, rules }, { hands, moves, leader, winner, scores });
  return { ...record, ...v.parse(notes, parsed.output) };
}

/** Reads and referees a saved game in either form. A mistake's message names its line. */
export function readRecord(bytes: Uint8Array): GameRecord {
  if (bytes.length > MAX_RECORD_BYTES) throw new Error("A game record is at most 1 MiB.");
  // A game pasted from a chat may still have its code fences, and one from a terminal its colours.
  const text = stripVTControlCharacters(decode(bytes)).replace(/^\ufeff+/, "")
    .replace(/^```\w*|\cZ\s*$/gm, "");
  if (text.trim() === "") throw new Error("The file is empty.");
  const json = text.replace(
    /"(?:[^"\\\n]|\\.)*"?|(\/\/.*|#.*|,(?=\s*[\]}]))/g,
    (match, remarkOrLastComma) => remarkOrLastComma ? "" : match,
  );
  return json.trimStart().startsWith("{") ? parseJson(json) : parseRecord(text);
}
