import { classify } from "../game/play.ts";
import { OVER } from "../game/position.ts";
import { choicesFor, PASS } from "./choices.ts";
import { easyMove } from "./easy.ts";
import type { Hand } from "./hand.ts";
import type { Scene } from "./scene.ts";
import { gains } from "./stakes.ts";

/** A deal with every hand filled in, truly or by guess, that can be played on in place. */
export class World {
  constructor(
    readonly scene: Scene,
    readonly hands: Hand[],
    /** A bit for each seat that plays greedily. */
    readonly eager: number,
  ) {}

  /** A copy that can be played on without changing the original. */
  copy(): World {
    return new World(this.scene.copy(), this.hands.slice(), this.eager);
  }

  /** The hand of the player to move. */
  get hand(): Hand {
    return this.hands[this.scene.position.next];
  }

  /** Makes one of the choices of the player to move. */
  choose(choice: number): void {
    if (choice === PASS) return this.scene.play(0, 0);
    const { hand, scene } = this;
    this.hands[scene.position.next] = hand.after(choice);
    scene.play(hand.options[choice].cards, hand.options[choice].strength);
  }

  /** Makes any legal move. */
  play(cards: number): void {
    if (cards === 0) return this.choose(PASS);
    const { hand, scene } = this;
    const choice = hand.options.findIndex((option) => option.cards === cards);
    if (choice >= 0) return this.choose(choice);
    this.hands[scene.position.next] = hand.without(cards);
    scene.play(cards, classify(hand.rules, cards));
  }

  /** Plays forced and greedy moves. Returns the next real choices, or none if the deal is over. */
  nextChoices(): number[] | undefined {
    const { position } = this.scene;
    while (position.next !== OVER) {
      const choices = choicesFor(position, this.hand);
      if (choices.length === 1) this.choose(choices[0]);
      else if (this.eager >> position.next & 1) this.play(easyMove(position, this.hand.cards));
      else return choices;
    }
  }

  /** What each seat has gained, once the deal is over. */
  gains(): number[] {
    return gains(this.scene.position, this.hands.map((hand) => hand.cards));
  }
}
