/**
 * Whom a table is waiting for, and what the others can do about it.
 *
 * @module
 */
import { patienceMs } from "./config.ts";
import { type Draft, IDLE_TIMEOUTS } from "./events.ts";
import type { Env, TableKind } from "./kind.ts";
import { vacate } from "./seating.ts";
import {
  freeSeats,
  isAutomatic,
  isPlaying,
  isPresent,
  isSeated,
  mover,
  type Player,
  playerOf,
  type Seated,
  type Table,
} from "./state.ts";

/** Whether a deal need not wait for a player. A match under way does not wait for the absent. */
export function countsAsReady({ match }: Table, { presence, ready }: Player): boolean {
  if (presence === "here") return ready;
  return presence === "idle" || (presence === "stand_in" && (ready || match.deals > 0));
}

/** The people who keep others from playing: the one to move, or those who hold up the next deal. */
export function awaited(table: Table, kind: TableKind): Seated[] {
  if (isPlaying(table)) {
    const player = mover(table);
    return player && !isAutomatic(player) ? [player] : [];
  }
  const willing = table.players.filter((player) => isPresent(player) && player.ready);
  if (willing.length === 0) return [];
  // Only the host can fill an empty seat.
  const host = freeSeats(table).length > 0 ? kind.host(table) : undefined;
  return table.players.filter(isSeated).filter((player) =>
    !countsAsReady(table, player) || (player === host && willing.some((other) => other !== host))
  );
}

/** When those who are not ready become idle, if the table has a clock and waits only for them. */
export function readyDeadline(table: Table, kind: TableKind): number | undefined {
  const { clock } = table.settings;
  if (!clock || isPlaying(table) || freeSeats(table).length > 0) return undefined;
  return awaited(table, kind).some(isPresent)
    ? table.since + IDLE_TIMEOUTS * clock * 1000
    : undefined;
}

/** Begins a new wait if a change has made the next deal wait for someone new. */
export function noteWait(draft: Draft, before: Table, { kind, now }: Env): void {
  if (isPlaying(draft.table)) return;
  const earlier = isPlaying(before) ? [] : awaited(before, kind).map(({ id }) => id);
  const anew = awaited(draft.table, kind).some(({ id }) => !earlier.includes(id));
  if (anew) draft.emit({ type: "waiting", at: now });
}

/** Casts a vote to free a seat. Returns false unless its occupant has kept the voter waiting. */
export function vote(draft: Draft, by: Seated, target: Seated, env: Env): boolean {
  const { since, votes } = draft.table;
  const waitedFor = awaited(draft.table, env.kind);
  const overdue = env.now - since >= patienceMs(env.config);
  if (!overdue || !waitedFor.includes(target) || waitedFor.includes(by)) return false;
  if (!votes.some((vote) => vote.by === by.id && vote.against === target.id)) {
    draft.emit({ type: "voted", player: by.id, against: target.id, at: env.now });
  }
  return true;
}

/**
 * When the votes against someone free their seat: at once if everyone whom they keep waiting has
 * voted. Others may have walked off too, so those who stay silent for as long again are not asked.
 */
export function verdict(
  table: Table,
  { kind, config }: Pick<Env, "kind" | "config">,
): { at: number; player: number } | undefined {
  if (table.votes.length === 0) return undefined;
  const waitedFor = awaited(table, kind);
  const voters = table.players.filter(isPresent).filter((player) => !waitedFor.includes(player));
  return waitedFor.flatMap(({ id: player }) => {
    const votes = table.votes
      .filter(({ by, against }) => against === player && voters.some(({ id }) => id === by));
    if (votes.length === 0) return [];
    return [{ at: votes.length === voters.length ? 0 : votes[0].at + patienceMs(config), player }];
  }).sort((a, b) => a.at - b.at).at(0);
}

/** Frees each seat whose {@link verdict} is due. */
export function countVotes(draft: Draft, env: Env): void {
  for (let due; (due = verdict(draft.table, env)) && due.at <= env.now;) {
    vacate(draft, playerOf(draft.table, due.player), "freed", env.kind);
  }
}
