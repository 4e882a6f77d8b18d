import assert from "node:assert/strict";
import { Client, type JoinOptions } from "../../lib/net/client.ts";
import { LIMITS, RATES } from "../../lib/net/limits.ts";
import { overTcp } from "../../lib/net/tcp_transport.ts";
import { overWebSocket } from "../../lib/net/transport.ts";
import { Player, type Ports, testServer } from "../support/server.ts";
import { eventually } from "../support/test.ts";
import { lower } from "./support.ts";

const PUPILS = 300;

const secretOf = (pupil: number) =>
  String(pupil).replace(/\d/g, (digit) => "abcdefghjk"[+digit]).padEnd(26, "x");
const each = <T>(count: number, act: (n: number) => T) =>
  Promise.all(Array.from({ length: count }, (_, n) => act(n)));

/** A server with default limits, at which loopback is one address like any other. */
async function school(...flags: string[]) {
  const server = await testServer("--trust-proxy", ...flags);
  const clients: Client[] = [];
  return {
    ...server,
    /** Opens a tab, and resolves at its first answer. */
    join: (pupil: number, join: JoinOptions) =>
      new Promise<Client>((resolve) =>
        clients.push(
          new Client({
            connect: pupil % 5
              ? overWebSocket(`${server.url.replace("http", "ws")}/ws`)
              : overTcp({ hostname: "127.0.0.1", port: server.tcpPort }),
            join: { name: `Pupil ${pupil}`, player: secretOf(pupil), ...join },
            onMessage: (_, client) =>
              (client.status === "live" || client.refusal) && resolve(client),
          }),
        )
      ),
    async page(pupil: number, code: string) {
      const headers = { cookie: `bigtwo_player=${secretOf(pupil)}` };
      const response = await fetch(`${server.url}/t/${code}`, { headers });
      await response.body?.cancel();
      return response.status;
    },
    [Symbol.asyncDispose]() {
      for (const client of clients) client.close();
      return server[Symbol.asyncDispose]();
    },
  };
}

const outcomes = (clients: Client[]) =>
  [...new Set(clients.map(({ refusal }) => refusal?.limit ?? refusal?.code ?? "seated"))].sort();

/** Sends joins down one connection, each as a new device, and gives the limits or codes it met. */
async function pose(server: Ports, joins: object[]) {
  const player = await Player.connect(server);
  for (const join of joins) player.send({ type: "join", ...join });
  await eventually("the answers", () => player.all("error").length === joins.length);
  player.close();
  return player.all("error").map(({ code, limit }) => limit ?? code);
}

Deno.test("a school behind one address has a day of play, and nobody meets a limit", async (t) => {
  await using server = await school();
  const everyone = (join: (pupil: number) => JoinOptions) =>
    each(PUPILS, (pupil) => server.join(pupil, join(pupil)));
  let own: Client[] = [];
  let shared: Client[] = [];

  await t.step("all open last week's link, and mistype twice", async () => {
    assert.deepEqual(new Set(await each(PUPILS, (n) => server.page(n, "LASTWK"))), new Set([404]));
    for (const typo of ["LASTWK", "A", "B"]) {
      const tabs = await everyone((n) => ({
        table: typo.padEnd(3, "X") + (typo[1] ? "" : 100 + n),
      }));
      assert.deepEqual(outcomes(tabs), ["unknown_table"]);
    }
  });
  await t.step("all open a table at once, and leave the tab open", async () => {
    own = await everyone(() => ({ table: "new", bots: "easy" }));
    assert.deepEqual(outcomes(own), ["seated"]);
  });
  await t.step("all join by code at once", async () => {
    const hosts = await each(PUPILS / 3, (n) => server.join(PUPILS + n, { table: "new" }));
    shared = await everyone((n) => ({ table: hosts[n % hosts.length].view.table! }));
    assert.deepEqual(outcomes(shared), ["seated"]);
  });
  await t.step("all ask for a quick table at once", async () => {
    const tabs = await everyone(() => ({ table: "quick" }));
    assert.deepEqual(outcomes(tabs), ["seated"]);
    for (const tab of tabs) tab.close();
  });
  await t.step("all reload, with a stale tab each", async () => {
    const pages = await each(PUPILS, (n) => server.page(n, shared[n].view.table!));
    assert.deepEqual(new Set(pages), new Set([200]));
    assert.deepEqual(outcomes(await everyone((n) => ({ token: `OLD${n}-x` }))), ["bad_token"]);
    const again = await everyone((n) => ({ token: shared[n].view.token! }));
    assert.deepEqual(outcomes(again), ["seated"]);
  });
});

Deno.test(
  "one pupil's guesses stop with them; an invented crowd's stop at the address",
  async () => {
    await using server = await school();
    const { table } = (await server.join(1, { table: "new" })).view;
    const listed = (await server.join(2, { table: "new", public: true })).view.table!;

    const pest = await pose(
      server,
      await each(50, (n) => ({
        watch: true,
        table: `PEST${n}`,
        player: secretOf(3),
      })),
    );
    const { device, address } = RATES.guesses;
    assert.equal(pest.indexOf("device_guesses"), device.burst);
    assert.equal((await server.join(3, { table: table! })).refusal?.limit, "device_guesses");
    assert.deepEqual(outcomes([await server.join(4, { table: table! })]), ["seated"]);

    const invented = (await each(20, async (batch) =>
      pose(
        server,
        await each(50, (n) => ({
          watch: true,
          table: `G${batch}X${n}`,
          player: secretOf(1000 + 50 * batch + n),
        })),
      ))).flat();
    const answered = invented.filter((code) => code === "unknown_table").length + device.burst;
    assert.ok(answered >= address.burst && answered < address.burst + 5, `${answered} answers`);

    const stranger = await server.join(5, { table: table! });
    assert.equal(stranger.refusal?.limit, "address_guesses");
    assert.match(stranger.refusal.message, /from your network. Try again in \d+ s/);
    assert.equal(stranger.status, "reconnecting");
    const pages = [[5, table], [1, table], [4, table], [5, listed], [5, "PEST0"]] as const;
    const statuses = await Promise.all(pages.map(([pupil, code]) => server.page(pupil, code!)));
    assert.deepEqual(statuses, [429, 200, 200, 200, 404]);
    assert.deepEqual(outcomes([await server.join(1, { table: table!, takeover: true })]), [
      "seated",
    ]);
  },
);

Deno.test("an address makes only so many people, and those it has play on", async () => {
  using _ = lower("burst", 3, RATES.writes.address);
  await using server = await school();
  const tabs = await each(4, (n) => server.join(n, { table: "new" }));
  assert.deepEqual(outcomes(tabs), ["address_people", "seated"]);
  const known = tabs.findIndex(({ refusal }) => !refusal);
  assert.deepEqual(outcomes([await server.join(known, { table: "new" })]), ["seated"]);
  await eventually("its next try", () => tabs.every(({ status }) => status === "live"));
});

Deno.test("a device has only so many places, and a waiting tab gets the next", async () => {
  using _ = lower("perDevice", 2);
  await using server = await school();
  const tabs = await each(3, () => server.join(1, { watch: true }));
  assert.deepEqual(outcomes(tabs), ["device_connections", "seated"]);
  assert.deepEqual(outcomes([await server.join(2, { watch: true })]), ["seated"]);
  const waiting = tabs.find(({ refusal }) => refusal)!;
  tabs.find((tab) => tab !== waiting)!.close();
  await eventually("its next try", () => waiting.status === "live");
  assert.equal(waiting.refusal, undefined);
});

for (const scope of ["device", "address"]) {
  Deno.test(`at its limit of tables, one ${scope}'s longest deserted gives way`, async () => {
    using _ = lower("perDevice", scope === "device" ? 3 : LIMITS.perDevice);
    await using server = await school("--max-per-address", scope === "address" ? "3" : "99");
    const codes: string[] = [];
    for (let n = 0; n < 5; n++) {
      const tab = await server.join(scope === "device" ? 1 : n, { table: "new" });
      assert.deepEqual(outcomes([tab]), ["seated"]);
      codes.push(tab.view.table!);
      // The first tab stays open.
      if (n > 0) tab.close();
      await eventually(
        "one connection",
        async () =>
          /^bigtwo_connections 1$/m.test(await (await fetch(`${server.url}/metrics`)).text()),
      );
    }
    const open = async () => String(await Promise.all(codes.map((code) => server.page(9, code))));
    await eventually("two to close", async () => await open() === "200,404,404,200,200");
  });
}

Deno.test("a device whose tables are all in use is told so", async () => {
  using _ = lower("perDevice", 1);
  await using server = await school();
  const first = await server.join(1, { table: "new" });
  await server.join(2, { table: first.view.table! });
  first.close();
  await eventually(
    "the refusal",
    async () => (await server.join(1, { table: "new" })).refusal?.limit === "device_tables",
  );
});
