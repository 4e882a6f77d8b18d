/**
 * Four small textbook networking systems: tic-tac-toe, a multicast messenger, a chat room and a
 * UDP mirror.
 *
 * @module
 */
export type { LabName } from "./catalog.ts";
export { type Labs, type LabsOptions, parseLabPorts, startLabs } from "./start.ts";
