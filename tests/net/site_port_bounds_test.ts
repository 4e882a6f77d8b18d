import assert from "node:assert/strict";
import { FrameReader } from "../../lib/net/frames.ts";
import { HttpConnection } from "../../lib/net/http.ts";
import { LIMITS } from "../../lib/net/limits.ts";
import { ServerSocket } from "../../lib/net/websocket.ts";
import { frame } from "../support/frames.ts";

const bytesOf = (text: string) => new TextEncoder().encode(text);

/** A connection that brings some input and then ends. Each write to it takes a moment. */
function connection(input = "") {
  let unread = bytesOf(input);
  const conn = {
    /** All that was written, one character a byte. */
    output: "",
    localAddr: { hostname: "127.0.0.1", port: 80 },
    read(buffer: Uint8Array) {
      const piece = unread.subarray(0, buffer.length);
      buffer.set(piece);
      unread = unread.subarray(piece.length);
      return Promise.resolve(piece.length || null);
    },
    async write(bytes: Uint8Array) {
      await new Promise((resolve) => setTimeout(resolve));
      conn.output += String.fromCharCode(...bytes);
      return bytes.length;
    },
    closeWrite: () => Promise.resolve(),
    close() {},
  };
  return conn as typeof conn & Deno.Conn;
}

async function read(headers: string): Promise<Request> {
  const http = new HttpConnection(connection(`GET / HTTP/1.1\r\n${headers}\r\n`));
  return await http.read().finally(() => http.close());
}

Deno.test("a request may have only so many headers", async () => {
  const some = (length: number) => Array.from({ length }, (_, i) => `h${i}: x\r\n`).join("");
  assert.equal([...(await read(some(LIMITS.headers))).headers].length, LIMITS.headers);
  await assert.rejects(read(some(LIMITS.headers + 1)), { status: 431, message: /100 headers/ });
});

Deno.test("a run of blanks in a header is read as one space", async () => {
  const { headers } = await read(`Connection: \t a${" \t".repeat(7000)}b \r\n`);
  assert.equal(headers.get("connection"), "a b");
});

Deno.test("a body that fails part of the way fails its write, and is not ended", async () => {
  const conn = connection();
  const http = new HttpConnection(conn);
  async function* pieces() {
    yield* ["one", "two"].map(bytesOf);
    throw new Error("the store has gone");
  }
  const response = new Response(ReadableStream.from(pieces()));
  await assert.rejects(http.write(response, "GET"), /the store has gone/);
  http.close();
  assert.ok(conn.output.endsWith("\r\n\r\n3\r\none\r\n3\r\ntwo\r\n"), conn.output);
});

Deno.test("a WebSocket that pings without pause is closed", async () => {
  const conn = connection();
  const pings = Array.from({ length: 5000 }, () => [...frame(0x89, "")]).flat();
  const serve = () => ({ message() {}, fault() {}, close() {} });
  await new ServerSocket(conn).run(serve, Uint8Array.from(pings));
  const pongs = conn.output.split("\x8a").length - 1;
  assert.ok(pongs >= LIMITS.pings.burst && pongs < 5000, `${pongs} pongs`);
  assert.ok(conn.output.endsWith("\x03\xf0Too many pings."));
});

Deno.test("a message of the greatest length may come a byte at a time, among empty frames", () => {
  const text = "0123456789".repeat(100);
  const seen: string[] = [];
  const reader = new FrameReader(text.length, {
    frame: (_, payload) => seen.push(new TextDecoder().decode(payload)),
    skip: () => assert.fail("a message within the limit was passed over"),
    fail: () => assert.fail("a good frame was refused"),
  });
  for (const message of [text, "short"]) {
    reader.push(frame(0x01, ""));
    for (const piece of [...message].flatMap((digit) => [digit, ""])) reader.push(frame(0, piece));
    reader.push(frame(0x80, ""));
  }
  assert.deepEqual(seen, [text, "short"]);
});
