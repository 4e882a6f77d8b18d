import type { CardSet } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import type { Random } from "../game/random.ts";
import { easyMove } from "./easy.ts";
import { hardMove } from "./hard.ts";
import type { Level } from "./levels.ts";
import { normalMove } from "./normal.ts";

export { type Level, LEVELS } from "./levels.ts";

/** A legal move for the seat whose turn it is; 0 passes. `hard` blocks while it thinks. */
export function chooseMove(level: Level, view: SeatView, random: Random): CardSet {
  if (level === "hard") return hardMove(view, random);
  return level === "easy" ? easyMove(view.position, view.hand) : normalMove(view);
}
