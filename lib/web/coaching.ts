/**
 * What the coach's routes do with the person who is calling.
 *
 * @module
 */
import { gamesIn, noteGame, type Notes, triedLately } from "../bot/coach/progress.ts";
import type { GameRecord } from "../game/record.ts";
import { parseRules, type PresetName, type RulesError } from "../game/rules.ts";
import { remembered } from "./cookies.ts";
import type { Context } from "./route.ts";

/** The latest games that are searched for missed wins, and how many of them in one request. */
const RECENT_GAMES = 20, AT_ONCE = 5;

/** The preset of `?rules=`, or else the one last chosen in this browser. */
export function chosenPreset({ url, req }: Context): PresetName | RulesError {
  const given = url.searchParams.get("rules");
  const rules = given ? parseRules(given) : remembered(req).rules;
  return "error" in rules ? rules : rules.preset;
}

/** The caller's notes: none for someone who has never played. */
export function callerNotes({ state: { site, person } }: Context): Promise<Notes> {
  return person ? site.people.notes(person.id) : Promise.resolve({});
}

/** Whether a seat's review counts toward the caller's accuracy: theirs, with no move taken back. */
export async function countsForCaller(
  ctx: Context,
  record: GameRecord,
  seat: number,
): Promise<boolean> {
  const { site, person } = ctx.state;
  if (!person || record.undone) return false;
  return (await site.people.archive.seatsAt(record.id, person.id))[0] === seat;
}

/** A win that the caller missed under a preset, and has neither solved nor tried lately. */
export async function nextMissedWin(
  ctx: Context,
  preset: PresetName,
  notes: Notes,
): Promise<{ id: string; move: number } | undefined> {
  const { site, person } = ctx.state;
  if (!person) return;
  const { games } = await site.people.archive.history(person.id, { preset });
  const known = gamesIn(notes);
  const lost = games.slice(0, RECENT_GAMES).filter(({ id, won }) =>
    !won && !triedLately(notes, id)
  );
  const unsearched = lost.filter(({ id }) => known.get(id)?.missed === undefined).slice(0, AT_ONCE);
  const changes: Notes = Object.assign(
    {},
    ...await Promise.all(unsearched.map(async ({ id, seat, ended }) => {
      const record = await site.game(id, ctx);
      const missed = typeof record === "object"
        ? await site.bots.missedWin(record, seat)
        : undefined;
      return missed === undefined ? {} : noteGame(notes, id, { ended, missed });
    })),
  );
  if (unsearched.length > 0) await site.people.setNotes(person.id, changes);
  const searched = gamesIn({ ...notes, ...changes });
  for (const { id } of lost) {
    const move = searched.get(id)?.missed;
    if (typeof move === "number") return { id, move };
  }
}
