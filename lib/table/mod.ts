/**
 * Tables: seats, readiness, matches, clocks and what each seat is told.
 *
 * @module
 */
export type { ServerMessage } from "./messages.ts";
export type { Refusal, RefusalCode } from "./refusal.ts";
export type { Settings } from "./settings.ts";
