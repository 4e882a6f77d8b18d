/**
 * Tables: seats, readiness, matches, clocks and what each seat is told.
 *
 * @module
 */
export type { ServerMessage } from "../protocol/messages.ts";
export type { Refusal, RefusalCode } from "../protocol/refusal.ts";
export type { Settings } from "../protocol/settings.ts";
