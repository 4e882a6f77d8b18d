import * as fc from "fast-check";
import assert from "node:assert/strict";
import { FrameReader } from "../../lib/net/frames.ts";
import { LIMITS } from "../../lib/net/limits.ts";
import { SitePort, upgradeSocket, wantsSocket } from "../../lib/net/site_port.ts";
import { listenTcp } from "../../lib/net/sockets.ts";
import type { ServeSocket } from "../../lib/net/websocket.ts";
import { frame, upgradeRequest } from "../support/frames.ts";
import { raw, upgrade } from "../support/raw.ts";
import { eventually } from "../support/test.ts";
import { lower } from "./support.ts";

/** A site that echoes requests and messages. `/stream` and `/endless` are sent in pieces. */
function echoSite() {
  const seen = { held: 0, cancelled: false };
  const serve: ServeSocket = (socket) => ({
    message: (data) => socket.send(data),
    fault: (code) => socket.send(code),
    close() {},
  });
  async function* pieces(endless: boolean) {
    try {
      for (const piece of ["one ", "", "two"]) {
        await new Promise((resolve) => setTimeout(resolve, 10));
        yield new TextEncoder().encode(piece);
      }
      while (endless) yield new Uint8Array(1 << 16);
    } finally {
      seen.cancelled = endless;
    }
  }
  const listener = listenTcp("127.0.0.1", 0);
  const site = new SitePort(listener, async (request, info) => {
    const { pathname } = new URL(request.url);
    if (wantsSocket(request)) {
      return upgradeSocket(
        request,
        info,
        () => (seen.held++, { serve, release: () => seen.held-- }),
      );
    }
    if (pathname === "/fault") throw new Error("a fault in a route");
    if (/stream|endless/.test(pathname)) {
      return new Response(ReadableStream.from(pieces(pathname === "/endless")));
    }
    return new Response(`<${request.method} ${request.url} ${await request.text()}>`);
  }, () => Infinity);
  const { port } = listener.addr;
  return { port, url: `http://127.0.0.1:${port}`, seen, [Symbol.asyncDispose]: site.close };
}

/** All that a server says to some bytes, up to its close. */
async function exchange(port: number, request: string) {
  using socket = await raw(port);
  await socket.write(request);
  await eventually("the close", () => socket.closed);
  return socket.text;
}

Deno.test("HTTP is read as programs and people write it, and answered in order", async () => {
  await using site = echoSite();
  const text = await exchange(
    site.port,
    [
      "GET /a?b HTTP/1.1\r\nHost: x:1\r\n\r\n",
      "HEAD /head HTTP/1.1\r\nHost: x\r\n\r\n",
      "POST /b HTTP/1.1\r\nhost:x\r\nExpect: 100-continue\r\nContent-Length: 3\r\n\r\nabc\r\n",
      "PUT /c HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n2;a=b\r\nde\r\n1\r\nf\r\n0\r\n\r\n",
      "GET http://x/é HTTP/1.1\nHost: x\n\n",
      "GET /fault HTTP/1.1\r\nHost: x\r\n\r\n",
      "GET /stream HTTP/1.0\r\n\r\n",
    ].join(""),
  );
  assert.deepEqual(text.match(/<.*?>/g), [
    "<GET http://x:1/a?b >",
    "<POST http://x/b abc>",
    "<PUT http://x/c def>",
    "<GET http://x/%c3%a9 >",
  ]);
  assert.equal(text.match(/(?<=HTTP\/1.1 )\d+/g)?.join(), "200,200,100,200,200,200,500,200");
  assert.match(text, /connection: close.*\r\n\r\none two$/s);
  assert.equal(await (await fetch(`${site.url}/stream`)).text(), "one two");
  const page = await fetch(`${site.url}/`);
  assert.equal(page.headers.get("content-length"), String((await page.text()).length));
});

Deno.test(
  "a request that is too big, or can be read in two ways, is refused with the cause",
  async () => {
    await using site = echoSite();
    const post = (rest: string) => `POST / HTTP/1.1\r\nHost: x\r\n${rest}`;
    const cases: [string, RegExp][] = [
      ["\x16\x03\x01", /^400.*not an HTTP/s],
      ['{"type":"join"}\n', /^400.*not an HTTP/s],
      ["PRI * HTTP/2.0\r\n\r\n", /^400.*not an HTTP/s],
      ["TRACE / HTTP/1.1\r\n\r\n", /^400/],
      ["GET x HTTP/1.1\r\n\r\n", /^400.*slash/s],
      ["GET / HTTP/1.1\r\nHost: x/y?\r\n\r\n", /^400.*Host/s],
      [post("Host: y\r\n\r\n"), /^400.*Host/s],
      [post("Content-Length : 1\r\n\r\na"), /^400.*colon/s],
      [post("A: b\r\n folded\r\n\r\n"), /^400.*colon/s],
      [post("A: b\rContent-Length: 1\r\n\r\na"), /^400.*colon/s],
      [post("Content-Length: 1\r\nContent-Length: 2\r\n\r\nab"), /^400.*one Content-Length/s],
      [post("Content-Length: -1\r\n\r\n"), /^400.*one Content-Length/s],
      [
        post("Content-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n"),
        /^400.*one Content-Length/s,
      ],
      [post("Transfer-Encoding: gzip, chunked\r\n\r\n"), /^400.*one Content-Length/s],
      [post("Transfer-Encoding: chunked\r\n\r\n1\nab"), /^400.*its size/s],
      [post("Transfer-Encoding: chunked\r\n\r\n1\r\nabc"), /^400.*CR LF/s],
      [post("Transfer-Encoding: chunked\r\n\r\nffffffffff\r\n"), /^413.*16384 bytes/s],
      [post(`Content-Length: 999999\r\n\r\n${"x".repeat(999_999)}`), /^413.*16384 bytes/s],
      [post(`Cookie: ${"x".repeat(20_000)}`), /^431.*16384 bytes/s],
    ];
    for (const [request, answer] of cases) {
      assert.match((await exchange(site.port, request)).slice(9), answer);
    }
  },
);

Deno.test("an idle, a slow and a deaf HTTP client are each let go", async () => {
  using _request = lower("requestMs", 500);
  using _keepAlive = lower("keepAliveMs", 500);
  await using site = echoSite();
  using deaf = await Deno.connect({ hostname: "127.0.0.1", port: site.port });
  await deaf.write(new TextEncoder().encode("GET /endless HTTP/1.1\r\n\r\n"));
  using silent = await raw(site.port);
  using idle = await raw(site.port);
  using slowHead = await raw(site.port);
  using slowBody = await raw(site.port);
  await idle.write("GET / HTTP/1.1\r\n\r\n");
  await slowHead.write("GET / HTTP/1.1\r\nA: ");
  await slowBody.write("POST / HTTP/1.1\r\nContent-Length: 9999\r\n\r\n");
  await eventually("the closes", async () => {
    for (const slow of [slowHead, slowBody]) await slow.write("x").catch(() => {});
    return [silent, idle, slowHead, slowBody].every(({ closed }) => closed) && site.seen.cancelled;
  });
});

Deno.test("idle HTTP connections give way to a new one, and WebSockets do not", async () => {
  using _ = lower("httpConnections", 5);
  await using site = echoSite();
  using page = await upgrade(site.url);
  using stack = new DisposableStack();
  const idle = [];
  for (let i = 0; i < 10; i++) idle.push(stack.use(await raw(site.port)));
  assert.match(await exchange(site.port, "GET / HTTP/1.0\r\n\r\n"), /200 OK/);
  assert.deepEqual(idle.map(({ closed }) => Number(closed)).join(""), "1111110000");
  await page.write(frame(0x81, "still here"));
  await page.until(/still here/);
});

Deno.test("a WebSocket carries messages of each length, and closes cleanly", async () => {
  using _ = lower("messageBytes", 70_000);
  await using site = echoSite();
  const socket = new WebSocket(site.url.replace("http", "ws"));
  const sent = [0, 125, 126, 65_535, 65_536].map((size) => "x".repeat(size)).concat("鋤大弟");
  const got: string[] = [];
  socket.onopen = () => sent.forEach((text) => socket.send(text));
  socket.onmessage = ({ data }) => got.push(data) === sent.length && socket.close();
  const { wasClean } = await new Promise<CloseEvent>((resolve) => socket.onclose = resolve);
  assert.deepEqual([got, wasClean], [sent, true]);
  await eventually("the release", () => site.seen.held === 0);
});

Deno.test("a WebSocket that breaks the format, or starts a vast message, is closed", async () => {
  await using site = echoSite();
  const [BAD, VAST] = ["\x03\xeaA bad frame", "too_long.*\x03\xf1"];
  const cases: [Uint8Array[], string][] = [
    [[Uint8Array.of(0x81, 0)], BAD],
    [[frame(0xc1, "compressed")], BAD],
    [[frame(0x83, "unknown")], BAD],
    [[frame(0x80, "more of nothing")], BAD],
    [[frame(0x01, "one"), frame(0x81, "within another")], BAD],
    [[frame(0x09, "half a ping")], BAD],
    [[frame(0x89, "x".repeat(126))], BAD],
    [[frame(0x81, "x", 60 << 20)], VAST],
    [[frame(0x01, "x"), frame(0x00, "", 2 ** 60)], VAST],
  ];
  for (const [frames, answer] of cases) {
    using page = await upgrade(site.url);
    for (const bytes of frames) await page.write(bytes);
    await eventually("the close", () => page.closed);
    assert.match(page.text, new RegExp(answer, "s"));
  }
  await eventually("the releases", () => site.seen.held === 0);
});

Deno.test("a quiet WebSocket is pinged, and one that does not answer is let go", async () => {
  using _ = lower("silenceMs", 2000);
  await using site = echoSite();
  const alive = new WebSocket(site.url.replace("http", "ws"));
  await new Promise((resolve) => alive.onopen = resolve);
  using mute = await raw(site.port);
  await mute.write(
    Uint8Array.from([
      ...new TextEncoder().encode(upgradeRequest(site.url)),
      ...frame(0x89, "early"),
    ]),
  );
  await eventually("the close", () => mute.closed);
  assert.ok(mute.text.endsWith("\x8a\x05early\x89\0"));
  alive.send("still here");
  await new Promise((resolve) => alive.onmessage = resolve);
  assert.equal(site.seen.held, 1);
});

Deno.test("readers that are behind share one bound on what waits for them", async () => {
  using _each = lower("unreadBytes", Infinity);
  using _all = lower("allUnreadBytes", 100_000);
  await using site = echoSite();
  using deaf = await Deno.connect({ hostname: "127.0.0.1", port: site.port });
  const writer = deaf.writable.getWriter();
  await writer.write(new TextEncoder().encode(upgradeRequest(site.url)));
  const message = frame(0x81, "x".repeat(LIMITS.messageBytes));
  await assert.rejects(async () => {
    for (let i = 0; i < 10_000; i++) await writer.write(message);
  });
});

Deno.test("frames are found however messages are split and the bytes are cut up", () => {
  const MAX = 200;
  const message = fc.array(fc.string({ maxLength: 150, size: "max" }), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(fc.array(message), fc.array(fc.nat(3000), { size: "medium" }), (messages, cuts) => {
      const bytes = Uint8Array.from(messages.flatMap((pieces) =>
        pieces.flatMap((piece, i) => [
          ...frame(0x8a, "between"),
          ...frame((i === 0 ? 1 : 0) | (i === pieces.length - 1 ? 0x80 : 0), piece),
        ])
      ));
      const seen: (string | null)[] = [];
      const reader = new FrameReader(MAX, {
        frame: (opcode, payload) => opcode === 1 && seen.push(new TextDecoder().decode(payload)),
        skip: () => seen.push(null),
        fail: () => assert.fail("a good frame was refused"),
      });
      [0, ...cuts.sort((a, b) => a - b)].forEach((at, i, all) => {
        const chunk = bytes.slice(at, all[i + 1]);
        reader.push(chunk);
        chunk.fill(0);
      });
      const whole = messages.map((pieces) => pieces.join(""));
      assert.deepEqual(seen, whole.map((text) => text.length > MAX ? null : text));
    }),
    { seed: 1, numRuns: 300 },
  );
});
