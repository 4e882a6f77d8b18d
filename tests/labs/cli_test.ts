import assert from "node:assert/strict";
import { parseLabPorts } from "../../lib/labs/start.ts";
import { test } from "../support/test.ts";
import { connect, spawnLab, udp } from "./support.ts";

const serve = (name: string, ...flags: string[]) =>
  spawnLab(name, "serve", "--host", "127.0.0.1", "--port", "0", ...flags);
const LISTENING = /listening on \w+ 127\.0\.0\.1:(\d+)/;

test("the chat commands talk, log connections, and print no control characters", [], async () => {
  await using server = serve("chat");
  const [, port] = await server.prints(LISTENING);
  await using client = spawnLab("chat", "connect", "localhost", "--port", port);
  const { code, output } = await client.finish("\ufeff明\r\n你好\r\n\x1b[2Jx\r\nexit\r\n");
  assert.equal(code, 0);
  assert.match(output, /\n\(明\) 你好\n\(明\) .*2Jx\n$/);
  assert.ok(!output.includes("\x1b"));
  await server.prints(/127\.0\.0\.1:\d+\W* connected[^]*left: \W*it said goodbye/);
});

test("the mirror command logs each sender, and says when its port is busy", [], async () => {
  await using server = serve("mirror");
  const [, port] = await server.prints(LISTENING);
  using client = udp();
  await client.send("abc", Number(port));
  await server.prints(new RegExp(`127.0.0.1:${client.port}\\W* sent 3 bytes`));
  await using second = serve("mirror", "--port", port);
  const { code, output } = await second.finish();
  assert.equal(code, 1);
  assert.match(output, new RegExp(`^.*port ${port} of 127.0.0.1: it is already in use\n$`));
});

test("a signal stops the chat server with a goodbye, and the trace shows it", [], async () => {
  await using server = serve("chat", "--trace");
  const [, port] = await server.prints(LISTENING);
  using client = await connect(Number(port));
  await client.send("\x02hi");
  await server.prints(/\d\d:\d\d:\d\d\.\d{3} #1 chat -> length=2 "hi"/);
  assert.equal((await server.kill("SIGTERM")).code, 0);
  assert.match(await client.rest(), /stopping\.\0$/);
  assert.match(server.output.stdout, /#1 chat <- length=0/);
});

test("a script plays the perfect opponent through the commands", [], async () => {
  await using server = serve("tictactoe", "--perfect", "--write-utf");
  const [, port] = await server.prints(LISTENING);
  await using client = spawnLab("tictactoe", "connect", `127.0.0.1:${port}`);
  const { code, output } = await client.finish("0\n1\n3\n");
  assert.deepEqual([code, output.split("\n").at(-2)], [0, "Game over. You lose."]);
  await server.prints(/X takes cell 0\n.*O takes cell 4[^]*O won/);
});

Deno.test("the labs' ports are read from NAME=PORT pairs", () => {
  assert.deepEqual(parseLabPorts("Chat=7000, mirror = 0"), { chat: 7000, mirror: 0 });
  assert.deepEqual(parseLabPorts("0"), { tictactoe: 0, messenger: 0, chat: 0, mirror: 0 });
  for (const bad of ["", "7000", "chess=1", "chat=65536", "chat=-1"]) {
    assert.throws(() => parseLabPorts(bad), /Expected NAME=PORT/);
  }
});
