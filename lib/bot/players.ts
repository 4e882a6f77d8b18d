import type { CardSet } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import type { Random } from "../game/random.ts";
import { easyMove } from "./easy.ts";
import { normalMove } from "./normal.ts";

/** The bots, weakest first. */
export const LEVELS = ["easy", "normal", "hard"] as const;

/** How well a bot plays. */
export type Level = typeof LEVELS[number];

/** A legal move for the seat whose turn it is; 0 passes. `hard` blocks while it thinks. */
export function chooseMove(level: Level, view: SeatView, _random: Random): CardSet {
  return level === "easy" ? easyMove(view.position, view.hand) : normalMove(view);
}
