import assert from "node:assert/strict";
import { easyMove } from "../../lib/bot/easy.ts";
import { Client, type End, isMyTurn, overTcp, type Pledge } from "../../lib/net/mod.ts";
import { testServer } from "../support/server.ts";
import { eventually } from "../support/test.ts";

Deno.test("a client adds its entropy to a shuffle, and remembers it until the end", async () => {
  await using server = await testServer();
  const ended = Promise.withResolvers<[End, Pledge | undefined]>();
  const client = new Client({
    connect: overTcp({ hostname: "127.0.0.1", port: server.tcpPort }),
    join: { name: "A", table: "new", bots: "easy" },
    onMessage(message, { view, pledge }) {
      if (message.type === "end") ended.resolve([message, pledge]);
      const moved = message.type === "start" || message.type === "move";
      if (moved && isMyTurn(view)) client.move(easyMove(view.deal.position, view.deal.hand));
    },
  });
  await eventually("a seat", () => client.send({ type: "ready" }));
  const [{ shuffle }, pledge] = await ended.promise;
  client.close();
  assert.match(pledge!.entropy, /^\w{26}$/);
  assert.deepEqual(pledge, { commit: shuffle!.commit, entropy: shuffle!.entropy[0] });
  assert.equal(client.pledge, undefined);
});
