/**
 * Tables at which one person plays fixed deals against bots, so that luck drops out of a comparison.
 *
 * @module
 */
import type { Rules } from "../game/rules.ts";
import { refuse } from "../protocol/refusal.ts";
import type { BotLevel } from "../protocol/settings.ts";
import { Draft } from "./events.ts";
import type { TableKind } from "./kind.ts";
import { allReady } from "./playing.ts";
import { seatBot } from "./seating.ts";
import { emptyTable, type FixedDeal, type Table, USUAL_SETTINGS } from "./state.ts";

/** Some deals that many people play, each from the same seat against the same bots. */
export interface Series {
  /** Its kind of table, a slash, and what tells it from others: `daily/2026-12-23/course`. */
  readonly key: string;
  readonly rules: Rules;
  /** By seat. The person's is null. */
  readonly bots: readonly (BotLevel | null)[];
  readonly deals: readonly FixedDeal[];
}

/** A deal of a series that someone has finished. */
export interface PlayedDeal {
  readonly game: string;
  readonly scores: readonly number[];
}

const seriesKind = (name: string): TableKind => ({
  name,
  standing: [],
  arranged: true,
  hasLine: false,
  stopsDeal: false,
  isListed: () => false,
  host: () => undefined,
  forbids: (_table, _player, power) => power === "pace" ? undefined : refuse("no_host"),
  yields: () => false,
  starts: allReady,
  cards({ series, match }) {
    if (!series) throw new Error("the table has no series");
    return series.deals[match.deals];
  },
  holdMs: (_table, _player, _recovered, { holdMs }) => holdMs,
  // Between deals all that there is to keep is in the finished games.
  keepMs: ({ match }) => match.over ? 0 : undefined,
});

/** A person's one run of a day's deals. */
export const DAILY: TableKind = seriesKind("daily");

/** A person's one run of the deals of someone else's match. */
export const CHALLENGE: TableKind = seriesKind("challenge");

/** The table for a person's run of a series, after the deals that they have `played`. */
export function seriesTable(
  code: string,
  { key, rules, bots, deals }: Series,
  person: string,
  played: readonly PlayedDeal[],
): Table {
  const settings = { ...USUAL_SETTINGS, rules, deals: deals.length, hints: false };
  const draft = new Draft(emptyTable(code, key.split("/")[0], settings));
  // Each player's ID is their seat. The person is down as having left, and so comes back to theirs.
  bots.forEach((bot, seat) => {
    if (bot) return seatBot(draft, seat, bot);
    draft.emit({ type: "joined", player: seat, place: seat, name: "", person });
    draft.emit({ type: "left", player: seat, reason: "quit", stopped: false });
  });
  const ids = [...bots.keys()];
  return {
    ...draft.table,
    series: { key, deals },
    players: draft.table.players.map((player) => ({
      ...player,
      total: played.reduce((sum, { scores }) => sum + scores[player.id], 0),
    })),
    match: {
      deals: played.length,
      rows: played.map(({ game, scores }) => ({ game, players: ids, scores })),
      over: played.length >= deals.length,
    },
  };
}
