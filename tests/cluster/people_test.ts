import assert from "node:assert/strict";
import { startNats } from "../support/nats.ts";
import { deal, Player, type Ports, spawnServer, testServer } from "../support/server.ts";
import { test } from "../support/test.ts";
import { get, journalOf, playSome, seatAcross, setLeases, tablesOn } from "./support.ts";

const NEEDS = ["nats-server"];
const SECRET = "abcdefghjkmnpqrstvwxyz2345";

/** Calls `/api/me` as the person with {@link SECRET}. */
const me = (node: Ports, method = "GET", body?: object) =>
  get(node, "/api/me", {
    method,
    headers: { authorization: `Bearer ${SECRET}` },
    body: body && JSON.stringify(body),
  });

/** Two nodes, of which the first is a process of its own. */
async function twoNodes() {
  await using stack = new AsyncDisposableStack();
  const nats = stack.use(await startNats());
  await setLeases(nats.url, 2000);
  const owner = stack.use(await spawnServer(["--cluster", nats.url]));
  const edge = stack.use(await testServer("--cluster", nats.url));
  return Object.assign(stack.move(), { nats, owner, edge });
}

test("a person finds their seat through another node, and takes it back", NEEDS, async () => {
  await using cluster = await twoNodes();
  const { owner, edge } = cluster;
  const { table, players } = await seatAcross(owner, [owner, edge, owner]);
  const phone = await Player.join(owner, { name: "Zebedee", table, player: SECRET });
  await deal([...players, phone]);
  await playSome([...players, phone], 5);
  phone.close();
  const { seat, deal: { hand } } = { ...phone.view, deal: phone.view.deal! };
  await players[0].next("table", ({ seats }) => seats[seat!]?.presence === "away");

  const { tables } = JSON.parse((await me(edge)).text);
  assert.deepEqual(tables.map(({ code }: { code: string }) => code), [table]);
  const laptop = await Player.join(edge, { name: "Zebedee", table, player: SECRET });
  await laptop.next("state");
  assert.deepEqual([laptop.view.seat, laptop.view.deal!.hand], [seat, hand]);

  const third = await Player.join(owner, {
    name: "Zebedee",
    table,
    player: SECRET,
    takeover: true,
  });
  assert.equal((await laptop.next("error")).code, "replaced");
  const [{ game }] = await Promise.all([...players, third].map((player) => player.finish()));
  const history = await get(edge, "/history", { headers: { cookie: `bigtwo_player=${SECRET}` } });
  assert.ok(history.text.includes(`/games/${game}`));
});

test("a rename and a deletion reach a table on another node", NEEDS, async () => {
  await using cluster = await twoNodes();
  const { nats, owner, edge } = cluster;
  const { table, players: [host] } = await seatAcross(owner, [owner]);
  const guest = await Player.join(owner, { name: "Zeb", table, player: SECRET });

  assert.equal((await me(edge, "PATCH", { name: "Zebedee" })).status, 200);
  assert.equal((await host.next("join", ({ was }) => was === "Zeb")).name, "Zebedee");
  guest.send({ type: "msg", text: "I am Zebedee" });
  await host.next("msg");

  assert.equal((await me(edge, "DELETE")).status, 204);
  assert.doesNotMatch(JSON.stringify(await journalOf(nats.url, table)), /Zeb/);
  assert.equal((await host.next("quit")).seat, guest.view.seat);
});

test("a deletion reaches a table whose owner has just died", NEEDS, async () => {
  await using cluster = await twoNodes();
  const { nats, owner, edge } = cluster;
  const { table } = await seatAcross(owner, [owner]);
  await Player.join(owner, { name: "Zebedee", table, player: SECRET });
  await owner.kill();
  assert.equal((await me(edge, "DELETE")).status, 204);
  assert.doesNotMatch(JSON.stringify(await journalOf(nats.url, table)), /Zebedee/);
});

test("someone in line keeps their place across a failover, and is seated", NEEDS, async () => {
  await using cluster = await twoNodes();
  const { owner, edge } = cluster;
  const { table, players } = await seatAcross(owner, [edge, edge, edge]);
  players[0].send({ type: "add_bot", level: "easy" });
  await deal(players);
  const [first, second] = [
    await Player.join(edge, { name: "First", table, wait: true }),
    await Player.join(edge, { name: "Second", table, wait: true }, "ws"),
  ];
  assert.deepEqual([first.view.seat, second.view.seat], [null, null]);

  await owner.kill();
  second.send({ type: "msg", text: "Still waiting" });
  assert.equal((await players[0].next("msg")).name, "Second");
  assert.deepEqual(players[0].view.details!.line, ["First", "Second"]);
  assert.ok(await tablesOn(edge) > 0);

  await Promise.all(players.map((player) => player.finish()));
  const { token } = await first.next("player_list", ({ seat }) => seat !== null);
  assert.ok(token);
  await deal([...players, first]);
  assert.deepEqual([second.view.seat, second.closed], [null, false]);
  assert.deepEqual([first, second].flatMap((player) => player.all("error")), []);
});
