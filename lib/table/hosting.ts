/**
 * Running a table: its settings, the order of its seats, and who may stay.
 *
 * @module
 */
import { shuffle } from "../game/random.ts";
import { formatRules } from "../game/rules.ts";
import { type Refusal, refuse } from "../protocol/refusal.ts";
import type { Draft } from "./events.ts";
import type { Env } from "./kind.ts";
import { vacate } from "./seating.ts";
import {
  isPlaying,
  isPresent,
  occupant,
  type Seated,
  seats,
  type Table,
  type TableSettings,
} from "./state.ts";
import { storeSettings } from "./stored.ts";
import { vote } from "./waiting.ts";

const seatOrder = (table: Table): (number | null)[] =>
  seats(table).map((player) => player?.id ?? null);

/** Removes a bot between deals, or a person at any time; or votes to. */
export function remove(
  draft: Draft,
  by: Seated,
  { seat, ban }: { seat: number; ban?: boolean },
  env: Env,
): Refusal | undefined {
  const { table } = draft;
  const target = occupant(table, seat);
  const refusal = env.kind.forbids(table, by, target && !target.bot ? "remove" : "bots");
  if (!target || target === by) return refusal ?? refuse("bad_seat");
  if (target.bot) {
    if (refusal || isPlaying(table)) return refusal ?? refuse("deal_running");
    return void vacate(draft, target, "freed", env.kind);
  }
  // Whoever came earlier is the host when they are there, and their stand-in host cannot depose them.
  const senior = target.id < by.id;
  if (refusal || (senior && !table.deal && table.match.deals === 0)) {
    return vote(draft, by, target, env) ? undefined : refusal ?? refuse("seat_kept");
  }
  vacate(draft, target, !senior && (ban ?? isPresent(target)) ? "banned" : "freed", env.kind);
}

/** Lets a banned person back in, under every ID that they have had here. */
export function unban(draft: Draft, id: number): Refusal | undefined {
  const banned = draft.table.players.filter(({ departure }) => departure === "banned");
  const named = banned.find((player) => player.id === id);
  if (!named) return refuse("not_banned");
  for (const player of banned) {
    const same = player === named || (player.person !== null && player.person === named.person);
    if (same) draft.emit({ type: "unbanned", player: player.id });
  }
}

/** Exchanges two seats. Anyone may move themselves to a free seat, or to a bot's. */
export function swap(
  draft: Draft,
  by: Seated,
  { seat, with: other = by.place }: { seat: number; with?: number },
  { kind }: Env,
): Refusal | undefined {
  const { table } = draft;
  const order = seatOrder(table);
  const harmless = kind.host(table) !== undefined &&
    [seat, other].includes(by.place) &&
    [seat, other].every((at) =>
      at === by.place || !occupant(table, at) || occupant(table, at)?.bot
    );
  const refusal = harmless ? undefined : kind.forbids(table, by, "seats");
  if (refusal || isPlaying(table)) return refusal ?? refuse("deal_running");
  if (Math.max(seat, other) >= order.length) return refuse("no_free_seat");
  if (seat === other) return;
  draft.emit({ type: "reseated", order: order.with(seat, order[other]).with(other, order[seat]) });
}

/** Seats everyone at random. */
export function shuffleSeats(draft: Draft, { random }: Env): Refusal | undefined {
  if (isPlaying(draft.table)) return refuse("deal_running");
  draft.emit({ type: "reseated", order: shuffle(seatOrder(draft.table), random) });
}

/**
 * Changes settings. A change to the terms of play waits for the deal's end and clears the ready
 * marks. Only a change of rules starts a new match.
 */
export function configure(draft: Draft, changes: Partial<TableSettings>): Refusal | undefined {
  const { table } = draft;
  const settings = { ...table.settings, ...changes };
  const restart = formatRules(settings.rules) !== formatRules(table.settings.rules);
  const unready = restart || (["deals", "points", "clock", "hints"] as const)
    .some((term) => settings[term] !== table.settings[term]);
  if (unready && table.deal) return refuse("deal_running");

  const size = settings.rules.players;
  const seated = seats(table).filter((player) => player !== undefined);
  const people = seated.filter(({ bot }) => !bot);
  if (people.length > size) return refuse("too_many_people");
  const staying = [...people, ...seated.filter(({ bot }) => bot)].slice(0, size);
  const kept = size < table.settings.rules.players
    ? seated.filter((player) => staying.includes(player)).map(({ id }) => id)
    : seatOrder(table);
  const order = Array.from({ length: size }, (_, seat) => kept[seat] ?? null);
  draft.emit({ type: "configured", settings: storeSettings(settings), order, unready, restart });
}
