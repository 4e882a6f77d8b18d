import { isInstance, type JavaObject, type JavaValue } from "./decoder.ts";
import { JavaStreamError } from "./java.ts";

/** The course's message types, by the number that stands for each on the wire. */
export const Type = {
  PLAYER_LIST: 0,
  JOIN: 1,
  FULL: 2,
  QUIT: 3,
  READY: 4,
  START: 5,
  MOVE: 6,
  MSG: 7,
} as const;

/** A class that each student writes, so that its serialVersionUID varies. */
export interface StudentClass {
  name: string;
  uid: bigint;
}

/** A deck as START carries it. Cards are numbered by strength, from 0 (3D) to 51 (2S). */
export interface Deck {
  kind: "deck";
  cards: readonly number[];
  deckClass: StudentClass;
  cardClass: StudentClass;
}

/** The kinds of `data` that the course's messages carry. */
export type Payload =
  | null
  | string
  | { kind: "indices"; indices: readonly number[] }
  | { kind: "names"; names: readonly (string | null)[] }
  | Deck;

/** A `CardGameMessage`. */
export interface CourseMessage {
  type: number;
  playerID: number;
  data: Payload;
}

/** A message as it arrived, which may not be what the assignment asks for. */
export interface Received {
  /** `CardGameMessage`, unless the sender used its superclass or a subclass. */
  className: string;
  type: number;
  playerID: number;
  data: Payload | { kind: "other"; className: string };
}

/** The course numbers ranks from the ace; strength counts from the three. */
export function courseRank(card: number): number {
  return ((card >> 2) + 2) % 13;
}

/** Reads a decoded value as a message. Throws `JavaStreamError` if it is no `GameMessage`. */
export function readMessage(value: JavaValue): Received {
  if (isInstance(value, "GameMessage")) {
    const { type, playerID, data } = value.fields;
    if (typeof type === "number" && typeof playerID === "number" && data !== undefined) {
      return { className: value.class.name, type, playerID, data: readData(data) };
    }
    throw new JavaStreamError("GameMessage lacks one of its fields type, playerID and data");
  }
  throw new JavaStreamError(`${classOf(value)} arrived in place of a CardGameMessage`);
}

function classOf(value: JavaValue) {
  if (value === null) return "null";
  if (typeof value !== "object") return typeof value === "string" ? "String" : "a primitive";
  return value.kind === "class" ? "Class" : value.class.name.slice(0, 80);
}

function readData(data: JavaValue): Received["data"] {
  if (data === null || typeof data === "string") return data;
  if (isInstance(data, "[I") && data.items.every((item) => typeof item === "number")) {
    return { kind: "indices", indices: data.items };
  }
  if (
    isInstance(data, "[Ljava.lang.String;") &&
    data.items.every((item) => item === null || typeof item === "string")
  ) return { kind: "names", names: data.items };
  return (isInstance(data, "Deck") && readDeck(data)) ||
    { kind: "other", className: classOf(data) };
}

function readDeck(deck: JavaObject): Deck | undefined {
  const list = deck.fields.cards;
  if (!isInstance(list, "java.util.ArrayList") || list.items.length !== 52) return;
  const cards = new Set<number>();
  const within = (value: JavaValue, count: number): value is number =>
    typeof value === "number" && Number.isInteger(value) && value >= 0 && value < count;
  for (const card of list.items) {
    if (!isInstance(card, "Card")) return;
    const { rank, suit } = card.fields;
    if (within(rank, 13) && within(suit, 4)) cards.add((rank + 11) % 13 * 4 + suit);
  }
  if (cards.size !== 52) return;
  const student = ({ class: { name, uid } }: JavaObject) => ({ name, uid });
  const cardClass = student(list.items[0] as JavaObject);
  return { kind: "deck", cards: [...cards], deckClass: student(deck), cardClass };
}

/** The data as an object of the given kind, if it is one. */
export function dataOf<K extends "indices" | "names" | "deck">(
  { data }: Pick<Received, "data">,
  kind: K,
): Extract<Payload, { kind: K }> | undefined {
  const fits = typeof data === "object" && data?.kind === kind;
  return fits ? data as Extract<Payload, { kind: K }> : undefined;
}

/** What a MOVE carries, or undefined if that is neither an `int[]` nor null. */
export const indicesOf = (message: Pick<Received, "data">): readonly number[] | null | undefined =>
  message.data === null ? null : dataOf(message, "indices")?.indices;
