import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { joinChat } from "../../lib/labs/chat/client.ts";
import { serveChat } from "../../lib/labs/chat/server.ts";
import { listenTcp } from "../../lib/net/sockets.ts";
import { eventually, test } from "../support/test.ts";
import { connect, framed, keyboard, LOCAL, running } from "./support.ts";

Deno.test("a message of every length from 1 to 255 reaches everyone, the sender too", async () => {
  await using server = running(serveChat(LOCAL));
  using listener = await connect(server.port);
  using sender = await connect(server.port);
  const all = Buffer.concat(Array.from({ length: 255 }, (_, i) => framed(Buffer.alloc(i + 1, i))));
  await sender.send(all);
  await sender.expect(all);
  await listener.expect(all);
});

Deno.test("a newcomer gets the last 25 messages, oldest first", async () => {
  await using server = running(serveChat(LOCAL));
  using sender = await connect(server.port);
  const messages = Array.from({ length: 30 }, (_, i) => framed(`(明) 第${i}句`));
  await sender.send(Buffer.concat(messages));
  await sender.expect(Buffer.concat(messages));
  using newcomer = await connect(server.port);
  await newcomer.send(Buffer.of(0));
  assert.equal(await newcomer.rest(), `${Buffer.concat(messages.slice(5))}\0`);
});

Deno.test("a zero byte is echoed and ends that session alone", async () => {
  await using server = running(serveChat(LOCAL));
  using stayer = await connect(server.port);
  using leaver = await connect(server.port);
  await leaver.send("\x03bye\0\x05ghost");
  assert.equal(await leaver.rest(), "\x03bye\0");
  await stayer.send("\x02hi");
  await stayer.expect("\x03bye\x02hi");
});

Deno.test("half a message holds up no one, and is dropped if its sender vanishes", async () => {
  await using server = running(serveChat(LOCAL));
  using slow = await connect(server.port);
  const broken = await Deno.connect({ hostname: "127.0.0.1", port: server.port });
  using other = await connect(server.port);
  await broken.write(Buffer.from("\x09half"));
  for (const byte of framed("中文").subarray(0, -1)) {
    await slow.send(Buffer.of(byte));
    await other.send("\x01.");
    await other.expect("\x01.");
  }
  // With messages unread, this resets the connection.
  broken.close();
  await slow.send(framed("中文").subarray(-1));
  await other.expect(framed("中文"));
});

Deno.test("a client that stops reading is dropped, and the others miss nothing", async () => {
  await using server = running(serveChat(LOCAL));
  using stalled = await Deno.connect({ hostname: "127.0.0.1", port: server.port });
  using talker = await connect(server.port);
  // Well over what the kernel's buffers hold.
  const [batch, batches] = [Buffer.concat(Array(512).fill(framed("x".repeat(255)))), 64];
  for (let i = 0; i < batches; i++) {
    await talker.send(batch);
    assert.ok((await talker.take(batch.length)).equals(batch));
  }
  const { byteLength } = await new Response(stalled.readable).arrayBuffer();
  assert.ok(byteLength < batch.length * batches);
});

Deno.test("the 2,001st connection is told the server is full, until one leaves", async () => {
  await using server = running(serveChat(LOCAL));
  using crowd = new DisposableStack();
  for (let i = 0; i < 1999; i++) crowd.use(await connect(server.port));
  using last = await connect(server.port);
  using extra = await connect(server.port);
  assert.equal(await extra.rest(), `${framed("The server is full.")}\0`);
  await last.send("\x03bye\0");
  assert.equal(await last.rest(), "\x03bye\0");
  await eventually("room for another", async () => {
    using newcomer = await connect(server.port);
    return String(await newcomer.take(4)) === "\x03bye";
  });
});

Deno.test("our client splits a long line between characters, and leaves on exit", async () => {
  await using server = running(serveChat(LOCAL));
  using listener = await connect(server.port);
  const terminal = keyboard("", "Ada", "中".repeat(100), "", "exit", "unsent");
  await joinChat(server, terminal);
  const pieces = [`(Ada) ${"中".repeat(83)}`, `(Ada) ${"中".repeat(17)}`];
  assert.deepEqual(terminal.printed.slice(1), ["A name cannot be empty.", ...pieces]);
  await listener.send(Buffer.of(0));
  assert.equal(await listener.rest(), `${Buffer.concat(pieces.map(framed))}\0`);
});

Deno.test("a server that stops says so, and sends the zero byte", async () => {
  const server = serveChat(LOCAL);
  using client = await connect(server.port);
  await client.send(framed("hi"));
  await client.expect(framed("hi"));
  await server.close();
  assert.equal(await client.rest(), `${framed("The server is stopping.")}\0`);
});

Deno.test("our client says when the server has gone", async () => {
  using listener = listenTcp("127.0.0.1", 0);
  const options = { ...LOCAL, port: listener.addr.port, name: "Ada" };
  const rejected = assert.rejects(joinChat(options, keyboard()), /without a goodbye/);
  (await listener.accept()).close();
  await rejected;
});

Deno.test("our client shows why a server turned it away, and fails", async () => {
  using listener = listenTcp("127.0.0.1", 0);
  const terminal = keyboard();
  const joining = joinChat({ host: "127.0.0.1", port: listener.addr.port, name: "Ada" }, terminal);
  const rejected = assert.rejects(joining, /The server ended the session/);
  await new Response("\x05Full.\0").body!.pipeTo((await listener.accept()).writable);
  await rejected;
  assert.equal(terminal.printed.at(-1), "Full.");
});

/** Deno cannot reset a connection that has nothing unread. */
const RESET_500 = `
import socket, struct, sys
for _ in range(500):
    with socket.create_connection(("127.0.0.1", sys.argv[1])) as s:
        s.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))`;

test("callers that reset before they are accepted keep no one waiting", ["python3"], async () => {
  await using server = running(serveChat(LOCAL));
  const resets = new Deno.Command("python3", { args: ["-c", RESET_500, String(server.port)] });
  assert.ok((await resets.output()).success);
  using client = await connect(server.port);
  await client.send("\x02hi");
  await client.expect("\x02hi");
});
