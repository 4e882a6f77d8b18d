import { hint } from "../../bot/coach/judge.ts";
import { hardMove } from "../../bot/hard.ts";
import { type Deal, playMove, type SeatView, seatView } from "../../game/deal.ts";
import type { Exercise } from "./table.ts";

const viewOf = (deal: Deal): SeatView => seatView(deal, deal.position.next);

/** A position played on against `hard`. This loads its networks, so import it only when needed. */
export const againExercise = (start: Deal): Exercise => ({
  start,
  reply: (deal) => playMove(deal, hardMove(viewOf(deal))),
  hint: (deal) => hint(viewOf(deal)),
});
