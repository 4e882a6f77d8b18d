import assert from "node:assert/strict";
import * as fc from "fast-check";
import { CLIENT_STREAM, JavaDecoder, type JavaObject } from "../../lib/course/decoder.ts";
import { encodeMessage } from "../../lib/course/encoder.ts";
import { encodeUtf, JavaStreamError, STREAM_HEADER } from "../../lib/course/java.ts";
import {
  type CourseMessage,
  type Payload,
  readMessage,
  type Received,
  Type,
} from "../../lib/course/message.ts";
import { bytes, decode, messagesOf, recording, recordings } from "./support.ts";

function asRecorded({ className, type, playerID, data }: Received) {
  const head = { type, playerID, ...className !== "CardGameMessage" && { class: className } };
  if (data === null || typeof data === "string" || data.kind === "other") return { ...head, data };
  if (data.kind === "indices") return { ...head, data: data.indices };
  if (data.kind === "names") return { ...head, data: data.names };
  const cards = data.cards.map((card) => "3456789TJQKA2"[card >> 2] + "DCHS"[card & 3]);
  const classes = { deckClass: data.deckClass.name, cardClass: data.cardClass.name };
  return { ...head, data: { ...classes, cards } };
}

const UID = "0000000000000001";
const OBJECTS = `72 "[Ljava.lang.Object;" ${UID} 02 0000 78 70`;
const refuses = (reason: RegExp, stream: Uint8Array, limits = CLIENT_STREAM) =>
  assert.throws(
    () => decode([STREAM_HEADER, stream], limits).map(readMessage),
    (error) => error instanceof JavaStreamError && reason.test(error.message),
  );

Deno.test("every recording decodes to its JSON, whole and byte by byte", () => {
  assert.equal(recordings.length, 78);
  for (const { name, bytes, messages } of recordings) {
    for (const chunks of [[bytes], Array.from(bytes, (byte) => Uint8Array.of(byte))]) {
      assert.deepEqual(decode(chunks).map(readMessage).map(asRecorded), messages, name);
    }
  }
});

Deno.test("the first message of every recording is encoded as Java encoded it", () => {
  for (const { name, bytes } of recordings) {
    const [first] = messagesOf(bytes);
    if (!first) continue;
    const encoded = encodeMessage(first as CourseMessage);
    assert.deepEqual(encoded.subarray(1), bytes.subarray(4, 3 + encoded.length), name);
  }
});

Deno.test("START spells out the UIDs of the server's own build", () => {
  const start = messagesOf(recording("eclipse-build/conn0.s2c").bytes)
    .find(({ type }) => type === Type.START)!;
  assert.partialDeepStrictEqual(start.data, {
    deckClass: { name: "BigTwoDeck", uid: 8254481884293570270n },
    cardClass: { name: "BigTwoCard", uid: -5822018182891811204n },
  });
});

Deno.test("any messages survive encoding and decoding in chunks of any size", () => {
  const unit = fc.nat(0xffff).map((code) => String.fromCharCode(code));
  const text = fc.string({ unit });
  const student = (name: string) =>
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map((uid) => ({ name, uid }));
  const data = fc.oneof(
    fc.constant(null),
    text,
    fc.array(fc.integer()).map((indices) => ({ kind: "indices", indices })),
    fc.array(fc.option(text)).map((names) => ({ kind: "names", names })),
    fc.tuple(
      fc.shuffledSubarray([...Array(52).keys()], { minLength: 52 }),
      student("BigTwoDeck"),
      student("BigTwoCard"),
    ).map(([cards, deckClass, cardClass]) => ({ kind: "deck", cards, deckClass, cardClass })),
  ) as fc.Arbitrary<Payload>;
  const message = fc.record({ type: fc.integer(), playerID: fc.integer(), data });
  const property = fc.property(fc.array(message), fc.integer({ min: 1, max: 99 }), (sent, size) => {
    const stream = bytes(STREAM_HEADER, ...sent.map(encodeMessage));
    const chunks = [];
    for (let at = 0; at < stream.length; at += size) chunks.push(stream.subarray(at, at + size));
    const expected = sent.map((each) => ({ className: "CardGameMessage", ...each }));
    assert.deepEqual(decode(chunks).map(readMessage), expected);
  });
  fc.assert(property, { seed: 2396 });
});

Deno.test("strings are modified UTF-8, in the long form above 65,535 bytes", () => {
  assert.deepEqual(encodeUtf("a\0é😀"), bytes("61 C080 C3A9 EDA0BD EDB880"));
  for (const [length, tag] of [[65_535, 0x74], [65_536, 0x7c]]) {
    const data = "x".repeat(length);
    const encoded = encodeMessage({ type: Type.MSG, playerID: 0, data });
    assert.equal(encoded.at(-length - (tag === 0x74 ? 3 : 9)), tag);
    assert.equal(messagesOf(bytes(STREAM_HEADER, encoded))[0].data, data);
  }
  refuses(/modified UTF-8/, bytes("74 0004 F09F9880"));
  refuses(/modified UTF-8/, bytes("74 0002 E4B8"));
});

Deno.test("a back-reference may name any earlier value, until a reset", () => {
  const join = encodeMessage({ type: Type.JOIN, playerID: -1, data: "Alice" });
  const again = "73 71 007E0000 FFFFFFFF 00000001 71 007E0004";
  assert.equal(messagesOf(bytes(STREAM_HEADER, join, again))[1].data, "Alice");
  refuses(/back-reference/, bytes(join, "79", again));
});

Deno.test("fields that a student added are read by their descriptors, whatever their names", () => {
  const [object] = decode([bytes(
    STREAM_HEADER,
    `73 72 "Extra" ${UID} 03 0004 4A "big" 5A "flag" 4C "__proto__" 74 "LExtra;"`,
    `4C "suit" 74 "LSuit;" 78 70 FFFFFFFFFFFFFFFE 01 71 007E0003`,
    `7E 72 "Suit" ${UID} 12 0000 78 70 74 "CLUBS" 77 02 ABCD 74 "more" 78`,
  )]) as JavaObject[];
  assert.deepEqual(Object.keys(object.fields), ["big", "flag", "__proto__", "suit"]);
  assert.deepEqual([object.fields.big, object.fields.flag, object.items], [-2n, true, ["more"]]);
  assert.deepEqual((object.fields.suit as JavaObject).items, ["CLUBS"]);
  assert.equal(Object.getPrototypeOf(object.fields), null);
});

Deno.test("a size past the limit is refused before its bytes arrive", () => {
  refuses(/longer than 131072 bytes/, bytes("7C 0000010000000000"));
  refuses(/longer than 131072 bytes/, bytes(`75 ${OBJECTS} 7FFFFFFF`));
  refuses(/negative/, bytes(`75 ${OBJECTS} FFFFFFFF`));
  refuses(/longer than 131072 bytes/, new Uint8Array(200_000).fill(0x79));
});

Deno.test("depth, handles and remembered bytes are limited", () => {
  refuses(/over 16 deep/, bytes(`75 ${OBJECTS} 00000001`, "75 71 007E0000 00000001".repeat(99)));
  refuses(/over 16 deep/, bytes("73".repeat(99)));
  const parent = (index: number) =>
    index ? `71 ${(0x7dffff + index).toString(16).padStart(8, "0")}` : 70;
  const chain = Array.from({ length: 20 }, (_, i) => `72 "A" ${UID} 02 0000 78 ${parent(i)}`);
  refuses(/over 16 superclasses/, bytes(...chain));
  refuses(/back-reference/, bytes(`72 "A" ${UID} 02 0000 78 71 007E0000`));

  const small = { ...CLIENT_STREAM, handles: 3, retainedBytes: 100 };
  refuses(/passed 3 objects/, bytes('74 "a"'.repeat(4)), small);
  refuses(/passed 100 bytes/, bytes(`74 "${"a".repeat(60)}"`.repeat(2)), small);
  assert.equal(decode([STREAM_HEADER, bytes('74 "a" 79'.repeat(50))], small).length, 50);
});

Deno.test("the mistakes that students make with streams are named", () => {
  refuses(/one ObjectOutputStream a connection/, STREAM_HEADER);
  refuses(/with writeObject/, bytes("77 01 00"));
  refuses(/Serializable/, bytes("7B"));
  refuses(/^null arrived in place of a CardGameMessage/, bytes("70"));
  refuses(/^String arrived/, bytes('74 "hello"'));
  assert.throws(() => decode([bytes("ACED0004")]), /starts with AC ED 00 04/);
});

Deno.test("messages before a bad byte are delivered, and nothing after it", () => {
  const decoder = new JavaDecoder();
  const values = decoder.push(bytes(STREAM_HEADER, '74 "a" 00 74 "b"'));
  assert.equal(values.next().value, "a");
  assert.throws(() => values.next(), /byte 00/);
  assert.throws(() => decoder.push(bytes('74 "c"')).next(), /byte 00/);
});

Deno.test("no damaged stream throws a foreign error or builds more than it has bytes", () => {
  const byte = fc.oneof(fc.nat(255), fc.integer({ min: 0x70, max: 0x7e }), fc.constantFrom(0, 255));
  const edit = fc.tuple(fc.nat(), fc.nat(4), fc.array(byte, { maxLength: 6 }));
  const edits = fc.array(edit, { minLength: 1, maxLength: 4 });
  const outcomes = { read: 0, refused: 0 };
  const property = fc.property(fc.nat(recordings.length - 1), edits, (index, edits) => {
    const stream = [...recordings[index].bytes.subarray(0, 1500)];
    for (const [at, cut, added] of edits) stream.splice(4 + at % stream.length, cut, ...added);
    const built = new Set<unknown>();
    let slots = 0;
    try {
      for (const value of new JavaDecoder().push(Uint8Array.from(stream))) {
        built.add(value);
        readMessage(value);
      }
      outcomes.read++;
    } catch (error) {
      if (!(error instanceof JavaStreamError)) throw error;
      outcomes.refused++;
    }
    for (const value of built as Set<JavaObject>) {
      if (value?.kind !== "object") continue;
      for (const part of [...Object.values(value.fields), ...value.items]) slots++, built.add(part);
    }
    assert.ok(slots <= stream.length);
  });
  fc.assert(property, { seed: 2396, numRuns: 3000 });
  assert.ok(outcomes.read > 100 && outcomes.refused > 100, JSON.stringify(outcomes));
});
