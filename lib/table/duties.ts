import type { Command } from "./decide.ts";
import { type Policy, VACATE_MS } from "./config.ts";
import type { BotLevel } from "../protocol/settings.ts";
import { isHuman, isPresent, type Table } from "./state.ts";

/** Something that a table does unasked, at a given time. */
export interface Duty {
  readonly at: number;
  readonly task: Command | { type: "think"; level: BotLevel } | { type: "close" };
}

function turnDuty({ deal, seats, settings, turnSince }: Table, policy: Policy): Duty | undefined {
  if (!deal) return undefined;
  const { kind, presence, level = "normal" } = seats[deal.position.next]!;
  if (kind === "bot" || presence === "stand_in") {
    return { at: turnSince + policy.botDelayMs, task: { type: "think", level } };
  }
  if (settings.clock) return { at: turnSince + settings.clock * 1000, task: { type: "time_out" } };
}

function seatDuty(table: Table, seat: number, policy: Policy): Duty | undefined {
  const { course, deal, seats } = table;
  const until = seats[seat]?.heldUntil;
  if (until === undefined) return undefined;
  const vacate = { type: "vacate", seat } as const;
  if (course && !deal) return { at: until, task: vacate };
  if (seats[seat]!.presence === "away") return { at: until, task: { type: "stand_in", seat } };
  if (!seats.some(isPresent)) {
    return course ? { at: until + policy.idleMs, task: vacate } : undefined;
  }
  // A match under way goes on with a stand-in; only a table that has yet to start needs the seat.
  if (!deal && table.sheet.deals === 0) return { at: until + VACATE_MS, task: vacate };
}

function closingDuty({ course, seats }: Table, policy: Policy): Duty | undefined {
  if (course) return undefined;
  if (!seats.some(isHuman)) return { at: 0, task: { type: "close" } };
  const lastLeft = Math.max(...seats.map((seat) => seat?.heldUntil ?? 0)) - policy.holdMs;
  return { at: lastLeft + policy.idleMs, task: { type: "close" } };
}

/**
 * The next thing that a table must do unasked. It is worked out afresh from each new state, so no
 * timer can outlive its reason. Play stands still while nobody is there.
 */
export function nextDuty(table: Table, policy: Policy): Duty | undefined {
  let first = table.seats.some(isPresent) ? turnDuty(table, policy) : closingDuty(table, policy);
  for (let seat = 0; seat < table.seats.length; seat++) {
    const duty = seatDuty(table, seat, policy);
    if (duty && (!first || duty.at < first.at)) first = duty;
  }
  return first;
}
