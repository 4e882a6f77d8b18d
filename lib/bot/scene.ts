import { type CardSet, DECK } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import { classify, Kind, kindOf, type Strength } from "../game/play.ts";
import { advance, copyPosition, firstPosition, type Position } from "../game/position.ts";

/** 0 for a single, 1 for a pair, 2 for a triple and 3 for five cards. */
export const sizeClass = (strength: Strength): number =>
  Math.min(kindOf(strength), Kind.straight) - 1;

/** A position, with what everyone may remember of the moves that led to it. */
export class Scene {
  constructor(
    readonly position: Position,
    /** The cards that have not been played. */
    public unplayed: CardSet = DECK,
    /** At `seat * 4 + sizeClass`: the weakest play passed since that seat made one of its size. */
    readonly declined: Strength[] = Array(position.rules.players * 4).fill(0),
  ) {}

  /** A copy that can be played on without changing the original. */
  copy(): Scene {
    return new Scene(copyPosition(this.position), this.unplayed, this.declined.slice());
  }

  /** Makes a legal move in place. */
  play(cards: CardSet, strength: Strength): void {
    const { position, declined } = this;
    const at = position.next * 4 + sizeClass(strength || position.strength);
    if (strength === 0) declined[at] = Math.min(declined[at] || Infinity, position.strength);
    else declined[at] = 0;
    this.unplayed -= cards;
    advance(position, cards, strength);
  }
}

/** The scene before each move that a seat has seen, and last the present one. */
export function scenesOf(view: SeatView): Scene[] {
  const { rules, next } = view.position;
  const scenes = [new Scene(firstPosition(rules, view.moves[0]?.seat ?? next, view.openedLowest))];
  for (const { cards } of view.moves) {
    const scene = scenes[scenes.length - 1].copy();
    scene.play(cards, classify(rules, cards));
    scenes.push(scene);
  }
  return scenes;
}
