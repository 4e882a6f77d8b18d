export type { Level } from "./players.ts";
