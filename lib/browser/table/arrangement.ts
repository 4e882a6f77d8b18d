import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { type CardSet, DECK, has, setOf } from "../../game/cards.ts";
import type { TableView } from "../../protocol/view.ts";
import { type Prefs, readStored, writeStored } from "../prefs.ts";
import { bestSplits, fitGroups, type Groups, sortedGroups } from "./groups.ts";

/** The most hands whose arrangement is remembered: one for each table at which someone plays. */
const KEPT = 8;

/** Storage can hold anything. */
function isGroups(stored: unknown): stored is Groups {
  if (!Array.isArray(stored) || !stored.every(Array.isArray)) return false;
  const cards = stored.flat();
  return new Set(cards).size === cards.length &&
    cards.every((card) => Number.isInteger(card) && has(DECK, card));
}

/** How the player holds their hand. It is sorted until they change it, and then stays so all deal. */
export class Arrangement {
  /** By hand as dealt. Played cards stay in it, so that one that is taken back finds its place. */
  readonly #chosen = signal<Record<string, unknown>>({});
  /** Where the Arrange button has got to among the splits of a hand. */
  #offered = { hand: 0, index: -1 };
  readonly #view: ReadonlySignal<TableView>;
  readonly #stored: boolean;
  readonly #hand = computed((): CardSet => this.#view.value.deal?.hand ?? 0);
  readonly #key = computed((): string => {
    const { deal } = this.#view.value;
    const own = deal?.moves.filter(({ seat }) => seat === deal.seat) ?? [];
    return `dealt ${own.reduce((dealt, { cards }) => dealt + cards, this.#hand.value)}`;
  });
  readonly groups: ReadonlySignal<Groups>;

  /** Unless `stored`, an arrangement lasts only as long as the page. */
  constructor(
    view: ReadonlySignal<TableView>,
    sort: ReadonlySignal<Prefs["sort"]>,
    stored: boolean,
  ) {
    this.#view = view;
    this.#stored = stored;
    if (stored) this.#chosen.value = readStored("hands");
    this.groups = computed(() => {
      const chosen = this.#chosen.value[this.#key.value];
      return isGroups(chosen)
        ? fitGroups(chosen, this.#hand.value)
        : sortedGroups(view.peek().rules, this.#hand.value, sort.value);
    });
  }

  /** Each group as a set. */
  get sets(): CardSet[] {
    return this.groups.value.map(setOf);
  }

  /** Holds the hand in these groups; with null, sorted. */
  set(groups: Groups | null): void {
    this.#offered = { hand: 0, index: -1 };
    const known = this.#stored ? readStored("hands") : {};
    const others = Object.entries(known).filter(([key]) => key !== this.#key.value);
    this.#chosen.value = Object.fromEntries([...others, [this.#key.value, groups]].slice(-KEPT));
    if (this.#stored) writeStored("hands", this.#chosen.value);
  }

  /** Goes to the next of the hand's best splits, and says which; after the last, sorts it again. */
  nextSplit(): { n: number; total: number } | undefined {
    const hand = this.#hand.value;
    const splits = bestSplits(this.#view.value.rules, hand);
    const index = this.#offered.hand === hand ? this.#offered.index + 1 : 0;
    this.set(splits[index] ?? null);
    if (index === splits.length) return undefined;
    this.#offered = { hand, index };
    return { n: index + 1, total: splits.length };
  }
}
