import assert from "node:assert/strict";
import { easyMove } from "../../lib/bot/easy.ts";
import { cardNames } from "../../lib/game/notation.ts";
import type { GameRecord } from "../../lib/game/record.ts";
import { isMyTurn } from "../../lib/protocol/view.ts";
import { Player, type Ports } from "../support/server.ts";
import { eventually } from "../support/test.ts";

/** The NATS client reads the environment as it loads, so it waits for a test that may. */
export const openNats = async (url: string) =>
  (await import("../../lib/store/nats_connection.ts")).Nats.connect(url);

/** Sets how long leases last: by default 1 s, to keep tests short. */
export async function setLeases(url: string, ttl = 1000) {
  const { Kvm } = await import("@nats-io/kv");
  const { LEASE_BUCKET } = await import("../../lib/cluster/lease.ts");
  const nats = await openNats(url);
  await new Kvm(nats.js).create(LEASE_BUCKET, { ttl, allow_direct: false });
  await nats.close();
}

/** A table's pages in the journal. */
export async function journalOf(url: string, code: string) {
  const { NatsStore } = await import("../../lib/store/nats.ts");
  const store = await NatsStore.open<{ owner: string }>(url);
  return store.read(code).finally(() => store.close());
}

/** The node that the journal names as a table's owner. */
export const ownerOf = async (url: string, code: string) =>
  (await journalOf(url, code)).at(-1)?.value.note?.owner;

export async function get(node: Ports, path: string, init?: RequestInit) {
  const response = await fetch(node.url + path, init);
  return { status: response.status, text: await response.text() };
}

export const healthIs = (node: Ports, status: number) =>
  eventually(
    `/healthz to say ${status}`,
    async () => (await get(node, "/healthz")).status === status,
  );

/** The number of tables that a node owns. */
export const tablesOn = async (node: Ports) =>
  Number(/^bigtwo_tables (\d+)/m.exec((await get(node, "/metrics")).text)![1]);

/** Seats one player through each of these nodes, at a table that `owner` opens and then leaves. */
export async function seatAcross(owner: Ports, nodes: Ports[], fields: object = {}) {
  const opener = await Player.join(owner, { name: "Opener", table: "new", ...fields });
  const table = opener.view.table!;
  const players: Player[] = [];
  for (const [index, node] of nodes.entries()) {
    const join = { name: `Player ${index}`, table, details: index < 2 };
    players.push(await Player.join(node, join, index % 2 ? "ws" : "tcp"));
    if (index > 0) continue;
    opener.send({ type: "quit" });
    await players[0].next("quit");
    opener.close();
  }
  return { table, players };
}

/** The player who is to move, once everyone has heard of the last move. */
export const mover = (players: Player[]) =>
  eventually("a turn", () => {
    const agreed = players.every(({ view }) => view.turn === players[0].view.turn);
    return players.find(({ view }) => agreed && isMyTurn(view));
  });

/** Makes some moves, one at a time. No deal has fewer than nine. */
export async function playSome(players: Player[], moves: number) {
  for (let made = 0; made < moves; made++) {
    const player = await mover(players);
    const { turn } = player.view;
    player.play();
    await eventually("the move", () => players.every(({ view }) => view.turn > turn));
  }
}

/** The greedy move of the player who is to move, as a client that counts no turns would send it. */
export function plainMove({ view: { rules, deal } }: Player) {
  return { type: "move", cards: cardNames(rules, easyMove(deal!.position, deal!.hand)) };
}

/** Finishes the deal, and checks that everyone was welcomed once and told just the recorded moves. */
export async function finishUnbroken(players: Player[], node: Ports) {
  const [{ game }] = await Promise.all(players.map((player) => player.finish()));
  const record: GameRecord = JSON.parse((await get(node, `/api/games/${game}`)).text);
  for (const player of players) {
    assert.deepEqual(player.all("move").map(({ seat, cards }) => ({ seat, cards })), record.moves);
    const counts = (["player_list", "start", "state", "end"] as const)
      .map((type) => player.all(type).length);
    assert.deepEqual([player.closed, ...counts], [false, 1, 1, 0, 1]);
  }
  return record;
}
