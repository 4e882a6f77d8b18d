import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { askMirror } from "../../lib/labs/mirror/client.ts";
import { reflect } from "../../lib/labs/mirror/protocol.ts";
import { serveMirror } from "../../lib/labs/mirror/server.ts";
import { datagramsOf } from "../../lib/labs/sockets.ts";
import { networkOf } from "../../lib/net/address.ts";
import { keyboard, LOCAL, running, udp } from "./support.ts";

// A reply that the rate holds back has a timer, which may run out after its server has closed.
Deno.test.sanitizer({ ops: false, resources: false });

Deno.test("a reply has exactly the request's bytes, so it is never larger", () => {
  const text = fc.string({ unit: "binary" }).map((each) => Buffer.from(each));
  fc.assert(
    fc.property(fc.oneof(text, fc.uint8Array()), (bytes) => {
      const request = new Uint8Array(bytes);
      assert.deepEqual(reflect(request).toSorted(), request.toSorted());
    }),
    { seed: 9999, numRuns: 300 },
  );
});

Deno.test("text is reversed by grapheme, and anything else by byte", async () => {
  await using server = running(serveMirror(LOCAL));
  using client = udp();
  for (
    const [request, reply] of [
      ["hello", "olleh"],
      ["鋤大D e\u0301🇭🇰👩‍👩‍👧", "👩‍👩‍👧🇭🇰e\u0301 D大鋤"],
      ["\ufeffab", "ba\ufeff"],
      ["", ""],
      [Buffer.of(0xe4, 0xb8, 0xad, 0xff), Buffer.of(0xff, 0xad, 0xb8, 0xe4)],
      ["ab".repeat(4000), "ba".repeat(4000)],
    ]
  ) {
    await client.send(request, server.port);
    assert.deepEqual((await client.next()).bytes, Buffer.from(reply));
  }
});

Deno.test(
  "a client that waits for each reply gets them all, however far over the rate",
  async () => {
    await using server = running(serveMirror(LOCAL));
    using client = udp();
    const start = performance.now();
    // Each costs 63 of the 1,000 allowed at once.
    for (let i = 0; i < 20; i++) {
      await client.send(Buffer.alloc(64_000, 0xff), server.port);
      await client.next();
    }
    assert.ok(performance.now() - start > 250);
  },
);

Deno.test(
  "a source over its rate that does not wait is ignored, while another is answered",
  async () => {
    await using server = running(serveMirror(LOCAL));
    using flooder = udp();
    using other = udp();
    const start = performance.now();
    // Small rounds keep the kernel from dropping any.
    for (let round = 0; round < 60; round++) {
      for (let i = 0; i < 2; i++) await flooder.send(Buffer.alloc(64_000, 0xff), server.port);
      await other.send("ok", server.port);
      assert.equal(String((await other.next()).bytes), "ko");
    }
    const allowed = (1000 + (performance.now() - start)) / 63;
    const { length } = flooder.received;
    assert.ok(length >= 15 && length <= allowed, `${length} replies`);
  },
);

Deno.test("a UDP socket outlives a failure to receive", async () => {
  const results = [
    new Error("No buffer space"),
    [Uint8Array.of(7), {}],
    new Deno.errors.BadResource(),
  ];
  const socket = {
    receive() {
      const next = results.shift();
      return next instanceof Error ? Promise.reject(next) : Promise.resolve(next);
    },
  };
  assert.deepEqual(await Array.fromAsync(datagramsOf(socket as never)), [[Uint8Array.of(7), {}]]);
});

Deno.test("an IPv6 subscriber's whole /64 counts as one source", () => {
  assert.equal(networkOf("2001:db8::1"), networkOf("2001:db8:0:0:a:b:c:d"));
  assert.notEqual(networkOf("2001:db8::1"), networkOf("2001:db8::1:a:b:c:d"));
  assert.notEqual(networkOf("192.0.2.1"), networkOf("192.0.2.2"));
});

Deno.test("our mirror client prints replies until exit", async () => {
  await using server = running(serveMirror(LOCAL));
  const terminal = keyboard("abc", "中文", "exit", "unsent");
  await askMirror({ ...server, timeout: 30 }, terminal);
  assert.deepEqual(terminal.printed, ["Received reply: cba", "Received reply: 文中"]);
});

Deno.test("our mirror client times out, and asks again where no late reply can reach", async () => {
  using silent = udp();
  const terminal = keyboard("one", "two", "x".repeat(70_000), "exit");
  const asking = askMirror({ host: "127.0.0.1", port: silent.port, timeout: 0.05 }, terminal);
  await assert.rejects(asking, /3 lines got no reply/);
  const late =
    `No reply from 127.0.0.1:${silent.port} within 0.05 s (timed out). Is the server running? ` +
    `Under "bigtwo serve --labs" it has --port 9998.`;
  assert.deepEqual(terminal.printed, [
    late,
    late,
    "Not sent: a datagram holds 65507 bytes, and that is 70000.",
  ]);
  assert.notEqual((await silent.next()).from.port, (await silent.next()).from.port);
});
