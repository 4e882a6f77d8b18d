import { getLogger } from "@logtape/logtape";
import assert from "node:assert/strict";
import { acceptAll, FatalError, listenTcp } from "../../lib/net/sockets.ts";
import { ip, isolatedTest } from "../labs/support.ts";
import { raw, upgrade } from "../support/raw.ts";
import {
  deal,
  Player,
  type Ports,
  seatPlayers,
  spawnServer,
  testServer,
} from "../support/server.ts";
import { eventually, tempFolder, test } from "../support/test.ts";
import { frame } from "../support/frames.ts";
import { lower } from "./support.ts";

const MIB = 1 << 20;

const get = ({ url }: Ports, path: string) =>
  fetch(url + path).then((response) => response.text(), () => "");

async function playGame(server: Ports) {
  const player = await Player.join(server, { name: "A", table: "new", bots: "easy" }, "ws");
  await deal([player]);
  await player.finish();
  await Player.join(server, { name: "B", table: "new" }, "tcp");
}

function openIdle({ url }: Ports, count: number) {
  return Promise.all(Array.from({ length: count }, () => raw(Number(new URL(url).port))));
}

test(
  "a low open-file limit is told at the start, and idle callers cannot reach it",
  ["prlimit"],
  async () => {
    await using data = await tempFolder();
    await using server = await spawnServer(["--data", data.path], {
      within: ["prlimit", "--nofile=200"],
    });
    await server.prints(/open-file limit of 200 leaves room for 102 connections.*ulimit -n/);
    const idle = await openIdle(server, 500);
    await playGame(server);

    // One at a time: with so few files, a caller that has yet to speak gives way to the next.
    const players: Player[] = [];
    while (players.length < 110) players.push(await Player.connect(server, "ws"));
    const refusal = await eventually(
      "a refusal",
      () => players.flatMap((it) => it.all("error"))[0],
    );
    assert.equal(refusal.limit, "server_connections");
    assert.match(await get(server, "/rules"), /<html/);
    assert.doesNotMatch(server.output.stderr, /cannot accept/);
    for (const socket of idle) socket[Symbol.dispose]();
  },
);

test(
  "both ports recover when the open-file limit is reached all the same",
  ["prlimit"],
  async () => {
    await using data = await tempFolder();
    await using server = await spawnServer(["--data", data.path]);
    await playGame(server);
    const args = [`--pid=${server.child.pid}`, "--nofile=150"];
    assert.ok(new Deno.Command("prlimit", { args }).outputSync().success);
    const idle = await openIdle(server, 300);
    await server.prints(/cannot accept a connection for now: the open-file limit is reached/);
    await playGame(server);
    assert.match(await get(server, "/rules"), /<html/);
    for (const socket of idle) socket[Symbol.dispose]();
  },
);

Deno.test("a listener that is broken for good raises a fatal error that names its port", async () => {
  const listener = listenTcp("127.0.0.1", 0);
  const raised = Promise.withResolvers<unknown>();
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    raised.resolve(event.reason);
  }, { once: true });
  acceptAll(listener, getLogger("test"), () => Promise.resolve());
  listener.close();
  const error = await raised.promise;
  assert.ok(error instanceof FatalError);
  assert.match(error.message, new RegExp(`^port ${listener.addr.port} has stopped accepting`));
});

test("128 sockets that each start a 60 MiB message add under 50 MB, while a game goes on", [
  "prlimit",
], async () => {
  await using data = await tempFolder();
  await using server = await spawnServer(["--data", data.path, "--lab-ports", "0"], {
    within: ["prlimit", `--data=${2048 * MIB}`],
  });
  const status = `/proc/${server.child.pid}`;
  const kib = (name: string) =>
    Number(new RegExp(`${name}:\\s*(\\d+)`).exec(Deno.readTextFileSync(`${status}/status`))![1]);
  const players = await seatPlayers(server);
  await deal(players);
  Deno.writeTextFileSync(`${status}/clear_refs`, "5");
  const before = kib("VmRSS");

  const filler = new Uint8Array(MIB);
  const piece = frame(0x00, filler.subarray(0, 4000));
  const flood = async (n: number) => {
    using page = await upgrade(server.url, {}, n % 4 ? "/ws" : "/labs/chat/ws");
    assert.equal(page.status, 101);
    // Some announce the length; the others let it add up.
    const whole = n % 8 > 1;
    await page.write(whole ? frame(0x82, "", 60 * MIB) : frame(0x02, ""));
    await assert.rejects(async () => {
      for (let sent = 0; sent < 59 * MIB; sent += whole ? MIB : 4000) {
        await page.write(whole ? filler : piece);
      }
    });
    await page.until(/That message is too long/);
  };
  await Promise.all([
    ...Array.from({ length: 128 }, (_, n) => flood(n)),
    ...players.map((player) => player.finish()),
  ]);
  const added = (kib("VmHWM") - before) * 1024;
  assert.ok(added < 50e6, `${added} bytes were added`);
});

test("with TLS, a caller that never finishes its handshake is let go", ["openssl"], async () => {
  using _ = lower("requestMs", 500);
  await using folder = await tempFolder();
  const [cert, key] = [`${folder.path}/cert.pem`, `${folder.path}/key.pem`];
  const args = "req -x509 -newkey ed25519 -nodes -subj /CN=localhost".split(" ");
  new Deno.Command("openssl", { args: [...args, "-out", cert, "-keyout", key] }).outputSync();
  await using server = await testServer("--cert", cert, "--key", key);
  const callers = await openIdle(server, 20);
  await callers[0].write("\x16\x03\x01");
  await eventually("the closes", () => callers.every(({ closed }) => closed));
});

Deno.test("PuTTY joins, in Telnet mode and in raw mode", async () => {
  await using server = await testServer();
  const bytes = (text: string) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
  using telnet = await raw(server.tcpPort);
  const pieces = [
    "\xff",
    "\xfb\x1f\xff\xfb\x20\xff\xfb\x18\xff\xfb\x27\xff\xfd\x01\xff\xfb\x03\xff\xfd",
    '\x03{"type":"join",\xff\xf1"name":"Zo\xc3\xab","table":"new"}\r\n',
    '\xff\xfa\x1f\0\x50\0\x0a\xff\xf0{"type":"ping"}\r\0',
  ];
  for (const piece of pieces) {
    await telnet.write(bytes(piece));
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  await telnet.until(/pong/);
  assert.match(telnet.text, /Zo\xc3\xab/);

  using plain = await raw(server.tcpPort);
  await eventually("Java's header", () => plain.text.endsWith("\x05"));
  await plain.write('PuTTY{"type":"ping"}\r\n');
  await plain.until(/pong/);
  assert.doesNotMatch(telnet.text + plain.text, /error/);
});

isolatedTest(
  import.meta.url,
  "a player whose machine vanishes is noticed, whether or not they are being sent anything",
  { needs: ["nc", "nsenter"] },
  async () => {
    using _ = lower("unreachableSeconds", 2);
    await using server = await testServer("--host", "0.0.0.0");
    await using machine = new Deno.Command("unshare", {
      args: ["-n", "sh", "-c", "echo up; exec cat"],
      stdin: "piped",
      stdout: "piped",
    }).spawn();
    await machine.stdout.getReader().read();
    const onMachine = (command: string) =>
      new Deno.Command("nsenter", {
        args: [`--target=${machine.pid}`, "--net", ...command.split(" ")],
        stdin: "piped",
        stdout: "null",
      }).spawn();
    ip(`link add near type veth peer name far netns ${machine.pid}`);
    ip("address add 192.0.2.1/24 dev near");
    ip("link set near up");
    await onMachine("ip address add 192.0.2.2/24 dev far").status;
    await onMachine("ip link set far up").status;

    const talker = await Player.join(server, { name: "Talker", table: "new" });
    const quiet = await Player.join(server, { name: "Quiet", table: "new" });
    await using peers = new AsyncDisposableStack();
    const openings = [
      ...[talker, quiet].map(({ view }) =>
        `{"type":"join","name":"Far","table":"${view.table}"}\n`
      ),
      "\xac\xed\0\x05",
    ];
    for (const opening of openings) {
      const peer = peers.use(onMachine(`nc 192.0.2.1 ${server.tcpPort}`));
      await peer.stdin.getWriter().write(Uint8Array.from(opening, (it) => it.charCodeAt(0)));
    }
    const connected = async (count: number) =>
      (await get(server, "/metrics")).includes(`\nbigtwo_connections ${count}\n`);
    await eventually("all five", () => connected(5));
    await new Promise((resolve) => setTimeout(resolve, 3000));
    assert.ok(await connected(5), "those who are only silent must stay");

    await onMachine("ip address flush dev far").status;
    talker.send({ type: "msg", text: "Are you there?" });
    await eventually("only the near two", () => connected(2));
  },
);
