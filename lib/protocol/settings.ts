import { PRESETS, type Rules } from "../game/rules.ts";

/** The bots that can take a seat, weakest first. */
export const BOT_LEVELS = ["easy", "normal", "hard"] as const;

/** How well a bot plays. */
export type BotLevel = typeof BOT_LEVELS[number];

/** How quickly a table's bots move. */
export const PACES = ["slow", "normal", "fast"] as const;

/** One of {@link PACES}. */
export type Pace = typeof PACES[number];

/** Everything that a table's host may choose. */
export interface Settings {
  /** The rules in force. */
  readonly rules: Rules;
  /** The match ends after this many deals; 0 for no limit. */
  readonly deals: number;
  /** The match ends when someone's penalties add up to this; 0 for no limit. */
  readonly points: number;
  /** Seconds for a turn; 0 for no clock. */
  readonly clock: number;
  /** Whether `hint` is answered. */
  readonly hints: boolean;
  /** Whether the home page lists the table. */
  readonly public: boolean;
  /** `normal` if absent. */
  readonly pace?: Pace;
}

/** The largest value of each numeric setting. */
export const SETTING_LIMITS = { deals: 100, points: 10_000, clock: 600 } as const;

/** The settings of `main`, and of a table opened without any. */
export const DEFAULT_SETTINGS: Settings = {
  rules: PRESETS.course,
  deals: 0,
  points: 0,
  clock: 0,
  hints: true,
  public: false,
};
