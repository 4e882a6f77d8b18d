/**
 * Tables: seats, readiness, matches, clocks and what each seat is told.
 *
 * @module
 */
export type * from "../protocol/messages.ts";
export type { Phrase, PHRASES } from "../protocol/phrases.ts";
export type { Departure, Limit, Refusal, RefusalCode, REFUSALS } from "../protocol/refusal.ts";
export type { BOT_LEVELS, BotLevel, Pace, PACES, Settings } from "../protocol/settings.ts";
