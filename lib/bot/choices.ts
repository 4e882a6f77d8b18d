import { beats } from "../game/play.ts";
import { canPass, forcedSingle, moveFault, type Position } from "../game/position.ts";
import type { Hand } from "./hand.ts";

/** The choice that plays no option. */
export const PASS = -1;

/** The legal moves of the player to move: indices into the hand's options, then perhaps a pass. */
export function choicesFor(position: Position, hand: Hand): number[] {
  const { rules, strength: table, next } = position;
  const { options } = hand;
  const restricted = position.opening || forcedSingle(position, hand.cards) !== 0;
  const choices: number[] = [];
  for (let i = 0; i < options.length; i++) {
    if (!beats(rules, options[i].strength, table)) continue;
    if (!restricted || !moveFault(position, next, hand.cards, options[i].cards)) choices.push(i);
  }
  if (restricted ? canPass(position, hand.cards) : table !== 0) choices.push(PASS);
  return choices;
}

/** The cards that a choice plays. */
export function cardsFor(hand: Hand, choice: number): number {
  return choice === PASS ? 0 : hand.options[choice].cards;
}
