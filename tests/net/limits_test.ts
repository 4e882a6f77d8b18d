import * as fc from "fast-check";
import assert from "node:assert/strict";
import { forwardedIp, networkOf, parseAddress } from "../../lib/net/address.ts";
import { LineReader } from "../../lib/net/lines.ts";
import { parseMessage } from "../../lib/protocol/schema.ts";
import { raw, upgrade } from "../support/raw.ts";
import { deal, Player, seatPlayers, testServer } from "../support/server.ts";
import { eventually } from "../support/test.ts";
import { lower } from "./support.ts";

type Server = Awaited<ReturnType<typeof testServer>>;

/** Tests some misuse while another table plays game after game, none of which may suffer. */
function meanwhile(name: string, flags: string[], misuse: (server: Server) => Promise<void>) {
  Deno.test(`${name}, while another table plays on`, async () => {
    await using server = await testServer(...flags);
    const players = await seatPlayers(server, 2, { rules: "course,players=2" });
    let done = false;
    const playing = (async () => {
      for (let last = false; !last;) {
        last = done;
        await deal(players);
        await Promise.all(players.map((player) => player.finish()));
      }
    })();
    await misuse(server).finally(() => (done = true, playing));
    assert.deepEqual(players.flatMap((player) => player.all("error")), []);
  });
}

const from = (address: string) => ({ "X-Forwarded-For": `10.9.9.9, ${address}` });

meanwhile(
  "each kind of bad line gets its own error, and the connection goes on",
  [],
  async (server) => {
    using socket = await raw(server.tcpPort);
    const cases = [
      ["{nope", "bad_json"],
      ["[1]", "bad_json"],
      ["null", "bad_json"],
      ['{"type":"dance"}', "bad_message"],
      ['{"type":"constructor"}', "bad_message"],
      ['{"type":"ready"}', "not_joined"],
      ['{"type":"join"}', "bad_name"],
      [`{"type":"join","name":"${"名".repeat(25)}"}`, "bad_name"],
      ['{"type":"join","name":"A","table":"ZZZZZZ"}', "unknown_table"],
      ['{"type":"join","name":"A","table":"new","rules":"mars"}', "bad_rules"],
      ['{"type":"join","name":"A","table":"new","clock":1e9}', "bad_message"],
      [`{"type":"ready","x":${"[".repeat(4000)}${"]".repeat(4000)}}`, "too_deep"],
      [`{"type":"msg","text":"${"x".repeat(3_000_000)}"}`, "too_long"],
    ];
    for (const [line] of cases) await socket.write(`${line}\n`);
    await socket.write(Uint8Array.of(0x7b, 0xff, 0xfe, 0x7d, 10));
    await socket.write(`{"type":"join","name":"A"}\n{"type":"join","name":"A"}\n`);
    await socket.write(`{"type":"msg","text":"${"x".repeat(501)}"}\n{"type":"ready"}\n`);
    await socket.until(/"type":"ready"/);
    const rest = ["bad_encoding", "player_list", "join", "already_joined", "bad_chat", "ready"];
    assert.deepEqual(socket.kinds(), [...cases.map(([, code]) => code), ...rest]);
  },
);

meanwhile("a WebSocket refuses long and binary frames, and goes on", [], async (server) => {
  const socket = new WebSocket(`${server.url.replace("http", "ws")}/ws`);
  const codes: string[] = [];
  socket.onmessage = ({ data }) => codes.push(JSON.parse(data).code ?? JSON.parse(data).type);
  await new Promise((resolve) => socket.onopen = resolve);
  for (const frame of ["名".repeat(3000), Uint8Array.of(1), '{"type":"ping"}']) socket.send(frame);
  await eventually("the pong", () => codes.includes("pong"));
  assert.deepEqual(codes, ["too_long", "bad_encoding", "pong"]);
  socket.close();
});

meanwhile(
  "a flood of chat is slowed, and a flood of errors ends the connection but not the seat",
  [],
  async (server) => {
    const player = await Player.join(server, { name: "Loud", table: "new" });
    for (let i = 0; i < 60; i++) player.send({ type: "msg", text: "spam" });
    assert.equal((await player.next("error")).code, "rate_limited");
    for (let i = 0; i < 300; i++) player.send({ type: "dance" });
    await eventually("the close", () => player.closed);
    assert.equal(player.all("error").at(-1)!.code, "too_many_errors");
    assert.ok(player.all("msg").length < 50);
    assert.equal((await Player.join(server, { token: player.view.token })).view.seat, 0);
  },
);

meanwhile("moves made on turn are never limited, even wrong ones", [], async (server) => {
  const players = await seatPlayers(server);
  const mover = players[(await deal(players))[0].next!];
  // In batches, since only so many requests may wait for their answers.
  for (let sent = 1; sent <= 500; sent++) {
    mover.send({ type: "move", cards: [] });
    if (sent % 100 === 0) await eventually("refusals", () => mover.all("error").length === sent);
  }
  mover.play();
  await mover.next("move");
  assert.equal(mover.all("error").filter(({ code }) => code === "must_lead").length, 500);
});

meanwhile("a socket that never joins is closed, and a silent player is not", [], async (server) => {
  using _ = lower("joinMs", 1000);
  const seated = await Player.join(server, { name: "Quiet" });
  using silent = await raw(server.tcpPort);
  using halfway = await raw(server.tcpPort);
  await halfway.write('{"type":"jo');
  const page = await Player.connect(server, "ws");
  await eventually("the closes", () => silent.closed && halfway.closed && page.closed);
  assert.deepEqual([halfway.kinds(), page.all("error")[0].code], [
    ["join_timeout"],
    "join_timeout",
  ]);
  assert.ok(!seated.closed);
});

for (const over of ["tcp", "ws"] as const) {
  meanwhile(
    `a reader that never reads is cut off (${over})`,
    ["--seat-hold", "0"],
    async (server) => {
      using _ = lower("unreadBytes", 100_000);
      const players = await seatPlayers(server, 2, { rules: "course,players=2", details: true });
      const seat = (await deal(players))[0].next!;
      const watcher = await Player.join(server, {
        table: players[0].view.table,
        watch: true,
        details: true,
      });

      const port = over === "tcp" ? server.tcpPort : Number(new URL(server.url).port);
      using deaf = await Deno.connect({ hostname: "127.0.0.1", port });
      const encode = (message: object) => {
        const json = [...new TextEncoder().encode(JSON.stringify(message))];
        return over === "tcp" ? [...json, 10] : [0x81, 0x80 | json.length, 0, 0, 0, 0, ...json];
      };
      const writer = deaf.writable.getWriter();
      if (over === "ws") {
        await writer.write(new TextEncoder().encode(
          "GET /ws HTTP/1.1\r\nHost: x\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n" +
            `Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: ${btoa("sixteen letters!")}\r\n\r\n`,
        ));
        await deaf.read(new Uint8Array(4096));
      }
      await writer.write(
        Uint8Array.from(encode({ type: "join", token: players[seat].view.token })),
      );
      await players[seat].next("error");
      const passes = Uint8Array.from(Array(200).fill(encode({ type: "move", cards: [] })).flat());
      const cutOff = () => watcher.view.details?.seats[seat]?.presence === "stand_in";
      const metrics = async () => await (await fetch(`${server.url}/metrics`)).text();
      const refused = async () => Number(/code="must_lead"\} (\d+)/.exec(await metrics())?.[1]);
      // Each batch waits for its refusals, so that no other limit is met first.
      for (let sent = 200; sent <= 400_000 && !cutOff(); sent += 200) {
        await writer.write(passes).catch(() => {});
        while (!cutOff() && !(await refused() >= sent));
      }
      assert.ok(cutOff());
      assert.doesNotMatch(await metrics(), /rate_limited|too_many_errors/);
    },
  );
}

meanwhile(
  "one address has only so many connections",
  ["--trust-proxy", "--max-per-address", "2"],
  async (server) => {
    const first = await upgrade(server.url, from("2001:db8::1"));
    using second = await upgrade(server.url, from("2001:db8::2"));
    using third = await upgrade(server.url, from("2001:db8:0:0:1::3"));
    using neighbour = await upgrade(server.url, from("2001:db8:0:1::1"));
    await third.until(/too_many_connections.*"limit":"address_connections"/);
    for (const page of [first, second, neighbour]) {
      await page.send({ type: "ping" });
      await page.until(/pong/);
    }
    using tcp = await raw(server.tcpPort);
    await tcp.until(/too_many_connections.*One address may have 2/);
    first.conn.close();
    await eventually("room again", async () => {
      using again = await upgrade(server.url, from("2001:db8::1"));
      await again.send({ type: "ping" });
      return (await again.until(/pong|too_many/))[0] === "pong";
    });
  },
);

meanwhile("the server has only so many tables and connections", [
  "--max-tables",
  "3",
  "--max-connections",
  "4",
], async (server) => {
  await Player.join(server, { name: "A", table: "new" });
  const second = await Player.connect(server);
  second.send({ type: "join", name: "B", table: "new" });
  assert.equal((await second.next("error")).code, "too_many_tables");
  assert.equal((await (await Player.connect(server)).next("error")).code, "too_many_connections");
});

meanwhile(
  "wrong codes, tokens and game IDs are throttled, and a real token still works",
  ["--trust-proxy"],
  async (server) => {
    const { table, token } = (await Player.join(server, { name: "A", table: "new" })).view;
    using page = await upgrade(server.url, from("192.0.2.1"));
    for (let i = 0; i < 15; i++) {
      await page.send({ type: "join", name: "G", table: `GUESS${i}` });
      await page.send({ type: "join", token: `${table}-${i}` });
    }
    await page.until(/too_many_guesses/);
    let id = 0;
    const status = async (address: string) => {
      const response = await fetch(`${server.url}/api/games/no${id++}`, { headers: from(address) });
      await response.body?.cancel();
      return response.status;
    };
    await eventually("the throttle", async () => await status("192.0.2.1") === 429);
    assert.equal(await status("192.0.2.2"), 404);
    await page.send({ type: "join", token });
    await page.until(/player_list/);
  },
);

Deno.test("a WebSocket opens only for this site's pages, and only to servers on offer", async () => {
  await using server = await testServer("--public-url", "https://cards.example");
  const origins = [
    server.url,
    "https://cards.example",
    "https://evil.example",
    "http://127.0.0.1:1",
    "null",
  ];
  const statuses = [];
  for (const Origin of origins) {
    using page = await upgrade(server.url, { Origin });
    statuses.push(page.status);
  }
  assert.deepEqual(statuses, [101, 101, 403, 403, 403]);
  using page = await upgrade(server.url, {}, `/ws?upstream=127.0.0.1:${server.tcpPort}`);
  assert.equal(page.status, 403);
});

Deno.test("lines are the same however the bytes are split", () => {
  const bytes = new TextEncoder().encode(`one\r\n\n${"x".repeat(40)}\n鋤大弟\nlast`);
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(bytes.length)), (cuts) => {
      const seen: string[] = [];
      const reader = new LineReader(20, {
        line: (text) => seen.push(text),
        fault: (code) => seen.push(code),
      });
      [0, ...cuts.sort((a, b) => a - b)].forEach((at, i, all) =>
        reader.push(bytes.slice(at, all[i + 1]))
      );
      reader.end();
      assert.deepEqual(seen, ["one", "too_long", "鋤大弟", "last"]);
    }),
    { seed: 1 },
  );
});

Deno.test("any JSON at all is read as a message or refused in a short, harmless line", () => {
  const type = fc.constantFrom("join", "move", "msg", "settings", "remove", "add_bot", "\x1b[2J");
  const field = fc.constantFrom(
    "name",
    "rules",
    "cards",
    "text",
    "seat",
    "level",
    "clock",
    "__proto__",
  );
  fc.assert(
    fc.property(
      type,
      fc.dictionary(field, fc.jsonValue({ stringUnit: "binary" })),
      (type, fields) => {
        const message = parseMessage(JSON.stringify({ ...fields, type }));
        if (message.type === "error") assert.match(message.message, /^\P{Cc}{1,1300}$/u);
        else assert.equal(message.type, type);
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});

Deno.test("addresses are read in every usual form, and grouped by subscriber", () => {
  const read = (text: string) => Object.values(parseAddress(text)).join(" ");
  assert.deepEqual(["host", "host:1", ":2", "[::1]:3", "::1"].map(read), [
    "host 2396",
    "host 1",
    "127.0.0.1 2",
    "::1 3",
    "::1 2396",
  ]);
  for (const wrong of ["host:0", "host:x", "http://host:1"]) {
    assert.throws(() => parseAddress(wrong), /not an address/);
  }
  assert.equal(networkOf("::ffff:192.0.2.1"), "192.0.2.1");
  assert.equal(networkOf("2001:db8::1"), networkOf("2001:0db8:0:0:a:b:c:d"));
  assert.notEqual(networkOf("fe80::1"), networkOf("fe80::2"));
});

Deno.test("a proxy's X-Forwarded-For is read in every form that proxies write", () => {
  const forms = {
    "192.0.2.1": [
      "192.0.2.1:5555",
      "10.0.0.1, 192.0.2.1",
      '"192.0.2.1:80"',
      "::FFFF:192.0.2.1",
      "::ffff:192.0.2.1:5555",
      "[::ffff:c000:201]:443",
    ],
    "2001:db8::1": [
      "[2001:db8::1]:5555",
      "[2001:DB8::1]",
      "2001:0db8:0:0::1",
      "x,2001:db8::1%eth0",
    ],
  };
  for (const [ip, spellings] of Object.entries(forms)) {
    for (const spelling of spellings) assert.equal(forwardedIp(spelling), ip, spelling);
  }
  for (const none of ["unknown", "", "192.0.2.1,", "1:2", "999.1.1.1", "example.org", "face"]) {
    assert.equal(forwardedIp(none), undefined, none);
  }
});
