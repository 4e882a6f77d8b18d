import assert from "node:assert/strict";
import * as fc from "fast-check";
import { concat, decode, encode, splitText } from "../../lib/labs/bytes.ts";
import { type Framer, lengthFramer, lineFramer, withLength } from "../../lib/labs/framing.ts";

const SEEDED = { seed: 2396, numRuns: 200 };
const sizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });

function inChunks(framer: Framer, stream: Uint8Array<ArrayBuffer>, chunkSizes: number[]) {
  const frames = [];
  for (let at = 0, i = 0; at < stream.length; i++) {
    frames.push(...framer.push(stream.slice(at, at += chunkSizes[i % chunkSizes.length])));
  }
  return frames;
}

Deno.test("lines are the same however the stream is cut, and only long ones are skipped", () => {
  const line = fc.string({ unit: fc.constantFrom("a", ">", "中", "😀"), maxLength: 12 });
  const lines = fc.array(fc.tuple(line, fc.constantFrom("\n", "\r\n")));
  const small = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 });
  fc.assert(
    fc.property(lines, small, (sent, chunkSizes) => {
      const frames = inChunks(lineFramer(16), encode(sent.flat().join("")), chunkSizes);
      assert.deepEqual(
        frames.map(({ body, tooLong }) => tooLong ?? decode(body)),
        sent.map(([text]) => encode(text).length > 16 || text),
      );
    }),
    SEEDED,
  );
});

Deno.test("length-prefixed messages are the same however the stream is cut", () => {
  const bodies = fc.array(fc.uint8Array({ maxLength: 255, size: "max" }), { maxLength: 6 });
  fc.assert(
    fc.property(bodies, sizes, (sent, chunkSizes) => {
      const stream = concat(sent.map((body) => withLength(body.slice())));
      assert.deepEqual(inChunks(lengthFramer(), stream, chunkSizes).map(({ body }) => body), sent);
    }),
    SEEDED,
  );
});

Deno.test("text is split between graphemes, and nothing is lost", () => {
  const text = fc.array(fc.constantFrom("a", "中", "e\u0301", "🇭🇰", "👩‍👩‍👧"), { maxLength: 40 });
  fc.assert(
    fc.property(text, fc.integer({ min: 18, max: 60 }), (characters, max) => {
      const pieces = splitText(encode(characters.join("")), max);
      assert.ok(pieces.every((piece) => piece.length <= max));
      const found = pieces.flatMap((piece) => [...new Intl.Segmenter().segment(decode(piece))]);
      assert.deepEqual(found.map(({ segment }) => segment), characters);
    }),
    SEEDED,
  );
});

Deno.test("a grapheme longer than a piece is split between code points", () => {
  assert.deepEqual(splitText(encode("e\u0301\u0301\u0301"), 4).map(decode), [
    "e\u0301",
    "\u0301\u0301",
  ]);
});

Deno.test("bytes that are not text are split without loss", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 80, size: "max" }), (bytes) => {
      const pieces = splitText(bytes.slice(), 4);
      assert.ok(pieces.every((piece) => piece.length <= 4));
      assert.deepEqual(concat(pieces), bytes);
    }),
    SEEDED,
  );
});
