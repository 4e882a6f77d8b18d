import type { CardSet } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import type { Random } from "../game/random.ts";
import type { BotLevel } from "../protocol/settings.ts";
import { easyMove } from "./easy.ts";
import { hardMove } from "./hard.ts";
import { normalMove } from "./normal.ts";

export { BOT_LEVELS as LEVELS, type BotLevel as Level } from "../protocol/settings.ts";

/** A legal move for the seat whose turn it is; 0 passes. `hard` blocks while it thinks. */
export function chooseMove(level: BotLevel, view: SeatView, random: Random): CardSet {
  if (level === "hard") return hardMove(view, random);
  return level === "easy" ? easyMove(view.position, view.hand) : normalMove(view);
}
