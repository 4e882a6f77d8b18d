/**
 * Games that were played with no server. The device dealt them, so they prove nothing: they join a
 * history, and no rating or standing.
 *
 * @module
 */
import * as v from "valibot";
import type { GameRecord } from "../game/record.ts";
import { parseRules } from "../game/rules.ts";
import { checkGame } from "../game/written_game.ts";
import { BOT_LEVELS } from "../protocol/settings.ts";
import { cleanName } from "../protocol/text.ts";
import type { Archive } from "./archive.ts";

/** The `kind` of such a game's record. */
export const OFFLINE = "offline";

/** The most bytes of JSON in one. */
export const OFFLINE_BYTES = 12_288;

const id = v.pipe(v.string(), v.regex(/^[a-z0-9]{16}$/, "an ID is 16 small letters and digits"));
const seat = v.picklist([0, 1, 2, 3]);
const cards = v.array(v.string());
const name = v.pipe(v.string(), v.transform(cleanName), v.string("a name is empty or too long"));
const schema = v.object({
  format: v.literal(1),
  id,
  ended: v.pipe(v.string(), v.isoTimestamp()),
  rules: v.record(v.string(), v.unknown()),
  players: v.array(name),
  bots: v.array(v.nullable(v.picklist(BOT_LEVELS))),
  hands: v.array(cards),
  leader: v.nullable(seat),
  moves: v.array(v.object({ seat, cards, auto: v.optional(v.picklist(["clock", "stand_in"])) })),
  winner: seat,
  scores: v.array(v.number()),
  undone: v.optional(v.boolean()),
  previous: v.optional(id),
});

/** Referees a game that a device sent, keeping only what it may claim. Throws the cause if false. */
export function readOfflineGame(json: string): GameRecord {
  const parsed = v.safeParse(schema, JSON.parse(json), { abortEarly: true });
  if (!parsed.success) {
    const [issue] = parsed.issues;
    throw new Error(`In "${v.getDotPath(issue) ?? "the game"}": ${issue.message}.`);
  }
  const { bots, undone, previous, ...given } = parsed.output;
  const rules = parseRules(given.rules);
  if ("error" in rules) throw new Error(`In the rules, ${rules.error}.`);
  if (bots.length !== rules.players || bots.filter((bot) => !bot).length !== 1) {
    throw new Error("An offline game has one person, and a bot in each other seat.");
  }
  // A device's clock may be wrong.
  const ended = new Date(Math.min(Date.parse(given.ended) || Infinity, Date.now())).toISOString();
  const record = checkGame({ ...given, rules, ended }, { hands: [], moves: [] });
  return { ...record, kind: OFFLINE, bots, ...undone && { undone }, ...previous && { previous } };
}

const play = ({ kind, hands, moves }: GameRecord): string => JSON.stringify([kind, hands, moves]);

/** Adds a refereed game to a person's history, once. False if another game has its ID. */
export async function addOfflineGame(
  archive: Archive,
  { previous, ...game }: GameRecord,
  person: { readonly id: string; readonly name: string },
): Promise<boolean> {
  const players = game.players.map((_, seat) => game.bots?.[seat] ? null : person.id);
  // A match's earlier deals are shown with it, so it may follow only the sender's own.
  const follows = previous && (await archive.game(previous))?.kind === OFFLINE &&
    (await archive.seatsAt(previous, person.id)).length > 0;
  const names = game.players.map((name, seat) => players[seat] && person.name || name);
  const record = { ...game, players: names, ...follows && { previous } };
  const before = await archive.game(game.id);
  if (before && play(before) !== play(record)) return false;
  await archive.add({ record, players });
  return true;
}
