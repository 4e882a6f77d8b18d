import { DataWriter, encodeUtf, FIRST_HANDLE, Flag, Tag } from "./java.ts";
import { type CourseMessage, courseRank, type Deck, type Payload } from "./message.ts";

interface Descriptor {
  name: string;
  uid: bigint;
  flags?: number;
  /** Names with their JVM types, in wire order. */
  fields?: Record<string, string>;
  parent?: Descriptor;
}

const MESSAGE: Descriptor = {
  name: "CardGameMessage",
  uid: -4847411748052026276n,
  parent: {
    name: "GameMessage",
    uid: -9138385504565085818n,
    fields: { playerID: "I", type: "I", data: "Ljava/lang/Object;" },
  },
};
const DECK: Descriptor = {
  name: "Deck",
  uid: -3886066435694112173n,
  parent: {
    name: "CardList",
    uid: -3711761437629470849n,
    fields: { cards: "Ljava/util/ArrayList;" },
  },
};
const CARD: Descriptor = {
  name: "Card",
  uid: -713898713776577970n,
  fields: { rank: "I", suit: "I" },
};
const LIST: Descriptor = {
  name: "java.util.ArrayList",
  uid: 8683452581122892189n,
  flags: Flag.serializable | Flag.writeMethod,
  fields: { size: "I" },
};
const INTS: Descriptor = { name: "[I", uid: 5600894804908749477n };
const STRINGS: Descriptor = { name: "[Ljava.lang.String;", uid: -5921575005990323385n };

class MessageWriter extends DataWriter {
  #nextHandle = FIRST_HANDLE;
  #described = new Map<Descriptor, number>();

  /** Starts an object or array; its contents follow. */
  open(tag: number, descriptor: Descriptor): this {
    this.byte(tag).#describe(descriptor);
    this.#nextHandle++;
    return this;
  }

  #describe(descriptor: Descriptor | undefined): this {
    if (!descriptor) return this.byte(Tag.null);
    const handle = this.#described.get(descriptor);
    if (handle) return this.byte(Tag.reference).int(handle);
    this.#described.set(descriptor, this.#nextHandle++);
    const fields = Object.entries(descriptor.fields ?? {});
    this.byte(Tag.descriptor).utf(descriptor.name).long(descriptor.uid);
    this.byte(descriptor.flags ?? Flag.serializable).short(fields.length);
    for (const [name, type] of fields) {
      this.byte(type.charCodeAt(0)).utf(name);
      if (type.length > 1) this.value(type);
    }
    return this.byte(Tag.endBlock).#describe(descriptor.parent);
  }

  value(data: Payload): this {
    if (data === null) return this.byte(Tag.null);
    if (typeof data === "string") return this.#string(data);
    if (data.kind === "deck") return this.#deck(data);
    if (data.kind === "indices") {
      this.open(Tag.array, INTS).int(data.indices.length);
      for (const index of data.indices) this.int(index);
    } else {
      this.open(Tag.array, STRINGS).int(data.names.length);
      for (const name of data.names) this.value(name);
    }
    return this;
  }

  #string(text: string): this {
    const bytes = encodeUtf(text);
    this.#nextHandle++;
    if (bytes.length > 0xffff) this.byte(Tag.longString).long(BigInt(bytes.length));
    else this.byte(Tag.string).short(bytes.length);
    return this.bytes(bytes);
  }

  #deck({ cards, deckClass, cardClass }: Deck): this {
    const cardDescriptor = { ...cardClass, parent: CARD };
    this.open(Tag.object, { ...deckClass, parent: DECK });
    // An ArrayList writes its size as a field, then again as raw data, then its elements.
    this.open(Tag.object, LIST).int(cards.length).byte(Tag.block).byte(4).int(cards.length);
    for (const card of cards) {
      this.open(Tag.object, cardDescriptor).int(courseRank(card)).int(card & 3);
    }
    return this.byte(Tag.endBlock);
  }
}

/**
 * Writes a reset and one `CardGameMessage`. The bytes depend on nothing sent earlier, so the
 * reader never keeps an old deck alive or is handed an array that it has since changed.
 */
export function encodeMessage({ type, playerID, data }: CourseMessage): Uint8Array {
  const writer = new MessageWriter().byte(Tag.reset);
  return writer.open(Tag.object, MESSAGE).int(playerID).int(type).value(data).finish();
}
