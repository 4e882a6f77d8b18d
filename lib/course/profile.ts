import type { Card } from "../game/cards.ts";
import { OrderEvidence } from "./detector.ts";
import { DEAL_ORDERS, type DealOrder, type PassForm } from "./layout.ts";
import type { Deck } from "./message.ts";
import { chosen, type Indices } from "./reading.ts";

/** What the assignment leaves to each student, and the wire never announces. */
export interface Profile {
  /** The serialVersionUIDs of the two classes in START that each student writes. */
  cardUid: bigint;
  deckUid: bigint;
  /** The name of the card's class, if it is not `BigTwoCard`. */
  cardName?: string;
  order: DealOrder;
  pass: PassForm;
}

/** The UID that each compiler gives a `BigTwoCard` of the prescribed shape. */
export const CARD_UIDS: { readonly javac: bigint; readonly eclipse: bigint } = {
  javac: -6882428045893598171n,
  eclipse: -5822018182891811204n,
};

/** What most Java clients need. */
export const USUAL_PROFILE: Readonly<Profile> = {
  cardUid: CARD_UIDS.javac,
  deckUid: 8254481884293570270n,
  order: "round-robin",
  pass: "null",
};

/** What START carries to a client of this profile. */
export const deckFor = (profile: Profile, cards: readonly Card[]): Deck => ({
  kind: "deck",
  cards,
  deckClass: { name: "BigTwoDeck", uid: profile.deckUid },
  cardClass: { name: profile.cardName ?? "BigTwoCard", uid: profile.cardUid },
});

/** A profile, or part of one, in words. */
export function describeProfile(profile: Partial<Profile>): string {
  const { order, cardUid, cardName = "BigTwoCard", deckUid, pass } = profile;
  const [compiler] = Object.entries(CARD_UIDS).find(([, uid]) => uid === cardUid) ?? [];
  return [
    order && `deal ${order}`,
    pass && `pass ${pass}`,
    cardUid !== undefined && `${cardName} UID ${cardUid}${compiler ? ` (${compiler})` : ""}`,
    deckUid !== undefined && `BigTwoDeck UID ${deckUid}`,
  ].filter(Boolean).join(", ");
}

/** What is remembered of one client. Each part of its profile overrides the one before. */
interface Memory {
  /** What is being tried, because it fell silent under something else. */
  guessed: Partial<Profile>;
  /** What its player typed. */
  told: Partial<Profile>;
  /** What its messages showed. */
  learned: Partial<Profile>;
  /** The card UIDs and deal orders under which it has not made its first move. */
  failed: string[];
  /** Whether a MOVE has ever shown that it could read START. */
  moved: boolean;
}

const blankMemory = (): Memory => ({
  guessed: {},
  told: {},
  learned: {},
  failed: [],
  moved: false,
});

const REMEMBERED_CLIENTS = 2000;

/** Remembers the latest clients, so that a restarted one need not be told again. */
export class ProfileStore {
  readonly #memories = new Map<string, Memory>();

  /** What is kept under a key. */
  recall(key: string): Memory | undefined {
    return structuredClone(this.#memories.get(key));
  }

  /** Keeps something under a key, forgetting the oldest if there are too many. */
  keep(key: string, memory: Memory): void {
    this.#memories.delete(key);
    this.#memories.set(key, structuredClone(memory));
    const [oldest] = this.#memories.keys();
    if (this.#memories.size > REMEMBERED_CLIENTS) this.#memories.delete(oldest);
  }
}

/** What a server knows of a client before it has spoken. */
export interface Preset {
  /** What the student's compiled classes show, and whether the caller is on their machine. */
  readonly classes?: Partial<Profile>;
  readonly local: boolean;
  readonly flags: Partial<Profile>;
}

/** One connection's profile, and how well each part of it is known. */
export class ClientProfile {
  readonly evidence: OrderEvidence = new OrderEvidence();
  readonly #store: ProfileStore;
  readonly #preset: Preset;
  #memory = blankMemory();
  #key?: string;
  #passedWithNull = false;

  constructor(store: ProfileStore, preset: Preset) {
    this.#store = store;
    this.#preset = preset;
    const { local, classes, flags } = preset;
    if (local && classes?.order && !flags.order) this.evidence.clear();
  }

  /** All that anything better than a guess has given. */
  get #given(): Partial<Profile> {
    const { told, learned } = this.#memory;
    return { ...this.#preset.classes, ...this.#preset.flags, ...told, ...learned };
  }

  /** The profile to write messages for. */
  get current(): Profile {
    return { ...USUAL_PROFILE, ...this.#memory.guessed, ...this.#given };
  }

  /** What is only being tried. */
  get guessed(): Partial<Profile> {
    const guesses = Object.entries(this.#memory.guessed);
    return Object.fromEntries(guesses.filter(([name]) => !(name in this.#given)));
  }

  /** Whether the player has typed any setting. */
  get told(): boolean {
    return Object.keys(this.#memory.told).length > 0;
  }

  /** Whether the client has shown that it can read START. */
  get readsStart(): boolean {
    return this.#memory.moved;
  }

  /** Whether nothing about this client in particular has shown how it deals. */
  get orderInDoubt(): boolean {
    const { told, learned } = this.#memory;
    return !(this.evidence.cleared || told.order || learned.order);
  }

  /** Whether a part of the profile rests on more than a default or a guess. */
  knows(part: keyof Profile): boolean {
    return part in this.#given || part === "order" && this.evidence.cleared;
  }

  /** Remembers the client under a key from now on. The first time, it recalls what is there. */
  identify(key: string): void {
    const { told } = this.#memory;
    if (this.#key === undefined) this.#memory = this.#store.recall(key) ?? this.#memory;
    // The student may have changed the program since.
    const { local, classes = {} } = this.#preset;
    const stale = local && this.#key === undefined ? Object.keys(classes) : [];
    for (const name of stale) delete this.#memory.learned[name as keyof Profile];
    this.#key = key;
    this.tell(told);
  }

  /** Takes what the player typed. */
  tell(change: Partial<Profile>): void {
    const { order } = this.current;
    const { told, learned } = this.#memory;
    for (const name of Object.keys(change) as (keyof Profile)[]) delete learned[name];
    Object.assign(told, change);
    if (change.order || order !== this.current.order) this.evidence.restart(true);
    this.#save();
  }

  /** Takes what the client's messages have shown. */
  learn(change: Partial<Profile>): void {
    if (change.order && change.order !== this.current.order) this.evidence.restart(false);
    Object.assign(this.#memory.learned, change);
    this.#save();
  }

  /** The client has shown that it deals as its profile says. */
  confirm(): void {
    this.learn({ order: this.current.order });
    this.evidence.clear();
  }

  /** Tries something else, now or when the client comes back, unless better is known. */
  guess(change: Partial<Profile>): void {
    if (change.order) this.evidence.restart(false);
    Object.assign(this.#memory.guessed, change);
    this.#save();
  }

  /** Takes a MOVE. Some clients that pass with null send `[]` for Play with nothing selected. */
  moved(indices: Indices, legal: boolean): void {
    // A client that has no cards still has a Pass button.
    this.#memory.moved ||= legal || chosen(indices).length > 0;
    this.#passedWithNull ||= indices === null;
    const passed = indices === null || indices.length === 0 && !this.#passedWithNull;
    const cardUid = this.readsStart ? this.guessed.cardUid : undefined;
    this.learn({
      ...cardUid !== undefined && { cardUid },
      ...passed && { pass: indices ? "empty" : "null" },
    });
  }

  /**
   * The client has left without ever moving, though under these orders it had the turn. Picks the
   * likeliest card UID and deal order that have not failed so; once all have, it starts again.
   * Only a wrong UID makes a client hang up at once, so the order stays unless the student `waited`.
   */
  neverMoved(orders: readonly DealOrder[], waited: boolean): void {
    const memory = this.#memory;
    const { cardUid, order } = this.current;
    const uids = this.knows("cardUid") ? [cardUid] : Object.values(CARD_UIDS);
    const candidates = (this.knows("order") || !waited ? [order] : DEAL_ORDERS)
      .flatMap((order) => uids.map((cardUid) => ({ cardUid, order })));
    const failed = new Set([...memory.failed, ...orders.map((order) => `${cardUid} ${order}`)]);
    const next = candidates.find(({ cardUid, order }) => !failed.has(`${cardUid} ${order}`));
    memory.failed = next ? [...failed] : [];
    memory.guessed = next ?? {};
    this.#save();
  }

  /** Drops all that is remembered. */
  forget(): void {
    const { order } = this.current;
    this.#memory = blankMemory();
    if (order !== this.current.order) this.evidence.restart(false);
    this.#save();
  }

  #save(): void {
    if (this.#key) this.#store.keep(this.#key, this.#memory);
  }
}
