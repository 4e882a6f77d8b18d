import type { Random } from "../game/random.ts";
import type { BotLevel } from "../protocol/settings.ts";

/** What the server's operator decides for every table. */
export interface Policy {
  /** The pause before a bot moves, so that people can follow. */
  readonly botDelayMs: number;
  /** How long an absent person's seat is held before a bot plays it. */
  readonly holdMs: number;
  /** The same for a Java client after its table was recovered. Only a cluster can bring one back. */
  readonly javaHoldMs: number;
  /** How long a table stays open with nobody at it. */
  readonly idleMs: number;
  /** The number of bots that wait at each course table, and their level. */
  readonly houseBots: number;
  readonly houseLevel: BotLevel;
}

/** The policy without flags. */
export const DEFAULT_POLICY: Policy = {
  botDelayMs: 900,
  holdMs: 30_000,
  javaHoldMs: 0,
  idleMs: 24 * 3_600_000,
  houseBots: 0,
  houseLevel: "normal",
};

/** The same, under its new name. */
export const DEFAULT_CONFIG: Policy = DEFAULT_POLICY;

/** Between deals, a course table holds a seat only long enough for a page to reload. */
export const COURSE_HOLD_MS = 3000;

/** How long after the hold an absent person may keep others waiting for their seat. */
export const VACATE_MS = 10 * 60_000;

/** Everything outside a table that a decision depends on. */
export interface Env {
  readonly now: number;
  readonly random: Random;
  readonly policy: Policy;
}
