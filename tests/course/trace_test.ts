import assert from "node:assert/strict";
import { encodeMessage } from "../../lib/course/encoder.ts";
import { Type } from "../../lib/course/message.ts";
import { Player, spawnServer, testServer } from "../support/server.ts";
import { eventually, test } from "../support/test.ts";
import { JavaPeer, joinAll, seededServer, start } from "./peers.ts";
import { bytes, recording } from "./support.ts";

test("--trace prints both dialects decoded, with no token and no control code", [], async () => {
  const data = await Deno.makeTempDir({ prefix: "bigtwo-test-" });
  await using server = await spawnServer(["--trace", "--data", data]);
  const java = await JavaPeer.join(server, "Ada");
  const json = await Player.join(server, { name: "Bo" });
  await java.command("red\x1b[31m\u009b\n");
  await eventually("the trace", () => /Ada <- MSG/.test(server.output.stdout));
  await server.kill();
  await Deno.remove(data, { recursive: true });
  const { stdout } = server.output;
  assert.match(stdout, /-> JOIN playerID=-1 data="Ada"\n/);
  assert.match(stdout, /<- PLAYER_LIST playerID=0 data=\[null,null,null,null\]\n/);
  assert.match(stdout, /-> {"type":"join","name":"Bo"}\n/);
  assert.ok(stdout.includes(String.raw`data="red\u001b[31m\u009b\n"`));
  assert.ok(!stdout.includes(json.view.token!));
});

Deno.test("clients that keep to the assignment earn no remark, however they deal", async () => {
  for (const order of ["round-robin", "blocks"] as const) {
    await using server = await seededServer({ dueMs: 60_000 });
    const peers = await joinAll(server);
    for (const peer of peers) peer.order = order;
    for (let game = 0; game < 3; game++) {
      await start(...peers);
      await Promise.all(peers.map((peer) => peer.finish()));
    }
    assert.deepEqual(server.remarks(), []);
    assert.ok(server.trace.some((line) => /MOVE playerID=\d data=\[\d+\] = \w\w$/.test(line)));
  }
});

Deno.test("a wrong MOVE earns a remark, whether or not the table referees", async () => {
  for (const refereed of [true, false]) {
    await using server = await seededServer({ dueMs: 60_000 });
    const peers = await joinAll(server);
    if (refereed) { for (const peer of peers) await peer.command("/deal round-robin"); }
    await start(...peers);
    for (let turn = 0; turn < 8; turn++) {
      peers[peers[0].game!.deal.position.next].play();
      for (const peer of peers) await peer.next(Type.MOVE);
    }
    const { next } = peers[0].game!.deal.position;
    const mistakes: [number, number[] | string, RegExp][] = [
      [(next + 1) % 4, [0], new RegExp(`out of turn: player ${next} is to move`)],
      [next, [0, 0], /duplicate index/],
      [next, [0, 1, 2, 3, -1], /padded with -1/],
      [next, [13], /out of range/],
      [next, "0", /carries a String/],
    ];
    for (const [seat, data, remark] of mistakes) {
      peers[seat].send(Type.MOVE, data);
      await eventually(String(remark), () => server.remarks().some((it) => remark.test(it)));
    }
  }
});

Deno.test("a bare GameMessage earns a remark, and its sender keeps its seat", async () => {
  await using server = await seededServer();
  const peer = new JavaPeer(await Deno.connect({ hostname: "127.0.0.1", port: server.tcpPort }));
  peer.wire.write(recording("wrong-class/conn3.c2s").bytes);
  await peer.chat(/No deal is running/);
  assert.match(server.remarks().join("\n"), /bare GameMessage[^]*no game is running/);
  assert.match(await peer.command("hello"), /hello$/);
});

Deno.test("a missing JOIN or READY, and messages that are no client's, earn remarks", async () => {
  await using server = await seededServer({ dueMs: 1 });
  const remarked = (remark: RegExp) =>
    eventually(String(remark), () => server.remarks().some((it) => remark.test(it)));
  const peer = await JavaPeer.connect(server);
  await remarked(/No JOIN has followed PLAYER_LIST/);
  peer.send(Type.JOIN, "Ada");
  await remarked(/No READY has followed its JOIN/);
  peer.send(Type.START);
  peer.send(99);
  await remarked(/so START is ignored/);
  await remarked(/so type 99 is ignored/);
  peer.wire.write(bytes("ACED0005"));
  await remarked(/second stream header/);
});

Deno.test("a client that is silent on its turn earns the likely causes", async () => {
  for (const bots of [3, 0]) {
    await using server = await seededServer({ bots, dueMs: 60_000, reminderMs: 1 });
    await start(...await joinAll(server, [..."ABCD"].slice(bots)));
    await eventually("the remark", () => server.remarks().length > 0);
    const remarks = server.remarks().join("\n");
    assert.match(remarks, /no MOVE[^]*wrong UID: restart bigtwo with --client/i);
    assert.equal(/are not( \w\w){13}, say \/deal blocks/.test(remarks), bots > 0);
  }
});

Deno.test("silence after a null pass points to /pass empty, whatever was shown before", async () => {
  await using server = await seededServer({ dueMs: 60_000, reminderMs: 1, seed: 3 });
  const peers = await joinAll(server);
  await peers[0].command("/deal round-robin");
  await start(...peers);
  const opener = peers[0].game!.deal.position.next;
  assert.equal(peers[opener].choice()?.length, 5, "a play that proves its deal order");
  for (const after of [0, 1, 2, 3]) {
    peers[(opener + after) % 4].send(Type.MOVE, after ? null : peers[opener].choice());
    for (const peer of peers) await peer.next(Type.MOVE);
  }
  const advice = new RegExp(` ${"ABCD"[opener]} !! .*/pass empty`);
  await eventually("the advice", () => server.trace.some((line) => advice.test(line)));
});

Deno.test("a MOVE that is sent twice at once earns a remark", async () => {
  await using server = await seededServer({ dueMs: 60_000 });
  const peers = await joinAll(server);
  await start(...peers);
  const opener = peers[peers[0].game!.deal.position.next];
  const data = { kind: "indices", indices: [0] } as const;
  const move = encodeMessage({ type: Type.MOVE, playerID: -1, data });
  opener.wire.write(bytes(move, move));
  await opener.next(Type.MOVE);
  await opener.next(Type.MOVE);
  assert.deepEqual(server.remarks(), ["MOVE was sent again before the last one came back."]);
});

Deno.test("the trace of a stalled game gives the --seed that deals it again", async () => {
  await using server = await seededServer({ bots: 3, reminderMs: 1 });
  const [stalled] = await start(await JavaPeer.join(server, "Ada"));
  const [, seed] = await eventually("the seed", () => /--seed (\d+)/.exec(server.trace.join()));
  await using again = await testServer("--bots", "3", "--seed", seed);
  for (const _restart of [1, 2]) {
    const peer = await JavaPeer.join(again, "Ada", "/uid javac", "/deal round-robin");
    assert.deepEqual((await start(peer))[0], stalled);
    await peer.finish();
    peer.close();
    await eventually("the close", () => peer.closed);
  }
});
