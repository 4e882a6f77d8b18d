import { formatRules } from "../game/rules.ts";
import type { Draft } from "./events.ts";
import type { QuitReason } from "../protocol/messages.ts";
import type { Policy } from "./config.ts";
import { type Refusal, refuse } from "../protocol/refusal.ts";
import type { BotLevel, Settings } from "../protocol/settings.ts";
import { isHuman, isPresent, type Occupant, seatsWhere, type Table } from "./state.ts";
import { distinctName } from "../protocol/text.ts";

/** The name of the bot in each seat. */
export const BOT_NAMES = ["Bot Plum", "Bot Jade", "Bot Lotus", "Bot Bamboo"];

/** A name that no other seat's can be mistaken for. */
export function nameFor(table: Table, seat: number, wanted: string): string {
  const others = table.seats.flatMap((other, at) => other && at !== seat ? [other.name] : []);
  return wanted && distinctName(wanted, others);
}

function seatBot(draft: Draft, seat: number, level: BotLevel): void {
  const name = nameFor(draft.table, seat, BOT_NAMES[seat]);
  const occupant: Occupant = { id: "", name, kind: "bot", level, ready: true, presence: "here" };
  draft.emit({ type: "sat", seat, occupant });
}

/** Frees a seat. Mid-deal a bot takes over, unless this is a course table or nobody else is left. */
export function vacate(draft: Draft, seat: number, reason: QuitReason): void {
  const { deal, relaying, course, seats } = draft.table;
  const goesOn = deal !== null && !course &&
    seats.some((other, at) => at !== seat && isHuman(other));
  draft.emit({ type: "left", seat, reason, stopped: relaying || (deal !== null && !goesOn) });
  if (goesOn) seatBot(draft, seat, "normal");
}

/** The seats that a newcomer could have, best first: free ones, then those that would be given up. */
export function vacancies(table: Table): number[] {
  const { course, deal, seats } = table;
  const givesWay = (seat: Occupant | null): boolean => {
    if (!course) return !deal && seat?.kind === "bot";
    return seat?.presence === "stand_in" && !seats.some(isPresent);
  };
  return [...seatsWhere(table, (seat) => seat === null), ...seatsWhere(table, givesWay)];
}

/** Seats a newcomer, or says that the table is full. */
export function sit(draft: Draft, occupant: Occupant): Refusal | { type: "full" } | undefined {
  const { table } = draft;
  if (occupant.kind === "java" && !table.course) return refuse("unknown_table");
  if (occupant.player && table.banned.includes(occupant.player)) return refuse("removed");
  const [seat] = vacancies(table);
  if (seat === undefined) return { type: "full" };
  if (table.seats[seat]) vacate(draft, seat, "lost");
  const name = nameFor(draft.table, seat, occupant.name);
  draft.emit({ type: "sat", seat, occupant: { ...occupant, name } });
}

/** Puts a bot in one free seat, or in all of them. */
export function addBots(draft: Draft, level: BotLevel, only?: number): Refusal | undefined {
  const free = seatsWhere(draft.table, (seat) => seat === null)
    .filter((seat) => only === undefined || seat === only);
  if (free.length === 0) return refuse("no_free_seat");
  for (const seat of free) seatBot(draft, seat, level);
}

/** Removes a bot between deals or, for a host, another person at any time. */
export function remove(draft: Draft, by: number, seat: number): Refusal | undefined {
  const { seats, deal, course } = draft.table;
  const occupant = seats[seat];
  if (!occupant || seat === by) return refuse("bad_seat");
  if (occupant.kind === "bot" && deal) return refuse("deal_running");
  if (occupant.kind !== "bot" && course) return refuse("course_table");
  vacate(draft, seat, "removed");
}

/** Gives a course table with nobody at it just the bots that the operator asked for. */
export function restockBots(draft: Draft, { houseBots, houseLevel }: Policy): void {
  const { course, seats } = draft.table;
  if (!course || seats.some(isHuman)) return;
  seats.forEach((bot, seat) => {
    const level = seat >= seats.length - houseBots ? houseLevel : undefined;
    if (bot?.level === level) return;
    if (bot) vacate(draft, seat, "removed");
    if (level) seatBot(draft, seat, level);
  });
}

/** Passes the host's role on if the host has left, or has been away too long. */
export function appointHost(draft: Draft): void {
  const { table } = draft;
  if (table.course || (table.host !== null && table.seats[table.host]?.presence !== "stand_in")) {
    return;
  }
  const seat = seatsWhere(table, isPresent)[0] ?? table.host ?? seatsWhere(table, isHuman)[0];
  if (seat !== undefined && seat !== table.host) draft.emit({ type: "hosted", seat });
}

/** Changes settings. Anything but `public` must wait for the deal's end, and restarts the match. */
export function configure(draft: Draft, changes: Partial<Settings>): Refusal | undefined {
  const { table } = draft;
  const settings = { ...table.settings, ...changes };
  const terms = ({ rules, deals, points, clock, hints }: Settings): string =>
    [formatRules(rules), deals, points, clock, hints].join(" ");
  const restart = terms(settings) !== terms(table.settings);
  if (restart && table.deal) return refuse("deal_running");

  const { players } = settings.rules;
  const humans = seatsWhere(table, isHuman);
  if (humans.length > players) return refuse("too_many_people");
  const bots = seatsWhere(table, (seat) => seat?.kind === "bot");
  const kept = players < table.seats.length
    ? [...humans, ...bots].slice(0, players).sort()
    : [...table.seats.keys()];
  const order = Array.from({ length: players }, (_, seat) => kept[seat] ?? null);
  draft.emit({ type: "configured", settings, order, restart });
}
