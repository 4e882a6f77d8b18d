import type { BotLevel, Pace } from "../protocol/settings.ts";
import type { Command } from "./decide.ts";
import type { Env } from "./kind.ts";
import {
  isAutomatic,
  isConnected,
  isHuman,
  isSeated,
  mover,
  type Player,
  type Table,
} from "./state.ts";
import { readyDeadline, verdict } from "./waiting.ts";

/** A bot's pause at each pace, as a multiple of the operator's. */
const PAUSES: Readonly<Record<Pace, number>> = { slow: 2, normal: 1, fast: 0.35 };

/** Something that a table does unasked, at a given time. */
export interface Duty {
  readonly at: number;
  readonly task: Command | { type: "think"; level: BotLevel } | { type: "close" };
}

type Terms = Pick<Env, "kind" | "config">;

function playDuty(table: Table, { kind, config }: Terms): Duty | undefined {
  const { since, settings: { clock, pace } } = table;
  const player = mover(table);
  if (player && isAutomatic(player)) {
    const at = since + config.botDelayMs * PAUSES[pace];
    return { at, task: { type: "think", level: player.bot ?? "normal" } };
  }
  const settling = kind.deadline?.(table);
  if (settling !== undefined) return { at: settling, task: { type: "settle" } };
  const at = player && clock ? since + clock * 1000 : readyDeadline(table, kind);
  return at === undefined ? undefined : { at, task: { type: "time_out" } };
}

function holdDuty(table: Table, player: Player, { kind, config }: Terms): Duty | undefined {
  const { id, heldUntil, presence } = player;
  if (heldUntil === undefined) return undefined;
  const keep = isSeated(player) ? kind.keepMs(table, player, config) : 0;
  if (presence === "away" && keep !== 0) {
    return { at: heldUntil, task: { type: "stand_in", player: id } };
  }
  if (keep !== undefined) return { at: heldUntil + keep, task: { type: "vacate", player: id } };
}

/** When the last person's connection went, if the table is waiting for any of them to return. */
export function desertedSince(table: Table, { kind, config }: Terms): number | undefined {
  const people = table.players.filter(isHuman);
  if (kind.standing.length > 0 || people.some(isConnected)) return undefined;
  // Someone has only one run of a series, so its deal waits for them even if they quit.
  const waits = table.series && table.deal && !table.traits?.expired;
  if (people.length === 0) return waits ? table.since : undefined;
  return Math.max(...people.map(({ heldUntil = 0 }) => heldUntil)) - config.holdMs;
}

/** A deal that everyone has left is still played out, so that leaving never erases a loss. */
function closingDuty(table: Table, terms: Terms): Duty {
  const since = desertedSince(table, terms);
  if (since !== undefined) return { at: since + terms.config.idleMs, task: { type: "expire" } };
  const bot = mover(table)?.bot;
  return { at: 0, task: bot ? { type: "think", level: bot } : { type: "close" } };
}

const sooner = (a: Duty | undefined, b: Duty | undefined): Duty | undefined =>
  !a || (b && b.at < a.at) ? b : a;

/**
 * The next thing that a table must do unasked. It is worked out afresh from each new state, so no
 * timer can outlive its reason. Play stands still while nobody is there.
 */
export function nextDuty(table: Table, terms: Terms): Duty | undefined {
  let first: Duty | undefined;
  if (table.players.some(isConnected)) first = playDuty(table, terms);
  else if (terms.kind.standing.length === 0) first = closingDuty(table, terms);
  for (const player of table.players) first = sooner(first, holdDuty(table, player, terms));
  const due = verdict(table, terms);
  return sooner(first, due && { at: due.at, task: { type: "settle" } });
}
