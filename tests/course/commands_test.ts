import assert from "node:assert/strict";
import { Player, runBigtwo, spawnBigtwo, testServer } from "../support/server.ts";
import { eventually, test } from "../support/test.ts";

/** Runs `bigtwo` on pipes. Use `await using`. */
function piped(...args: string[]) {
  const run = spawnBigtwo(args, { stdin: "piped" });
  let read = 0;
  return {
    get output() {
      return run.output.both;
    },
    status: run.child.status,
    type: run.type,
    endInput: run.endInput,
    /** Waits for the next match in what has not been read. */
    async next(pattern: RegExp) {
      const match = await eventually(String(pattern), () => pattern.exec(this.output.slice(read)))
        .catch((error) => Promise.reject(new Error(`${error.message} in:\n${this.output}`)));
      read += match.index + match[0].length;
      return match;
    },
    [Symbol.asyncDispose]: run[Symbol.asyncDispose],
  };
}

/** Plays each hint until the deal ends. */
async function playHints(run: ReturnType<typeof piped>) {
  while ((await run.next(/Your turn|wins?!/))[0] === "Your turn") {
    run.type("hint");
    run.type((await run.next(/Hint: (.*?) {2}/))[1].toLowerCase());
  }
}

test("bigtwo play chats, refuses a wrong move and plays a deal through pipes", [], async () => {
  await using server = await testServer("--bots", "3");
  await using run = piped("play", `127.0.0.1:${server.tcpPort}`, "--name", "陳大文");
  const [, hand] = await run.next(/Your cards: (.*)\n/);
  assert.equal(hand.split(" ").length, 13);
  await run.next(/(?=Your turn)/);
  run.type("good luck");
  run.type(hand);
  await eventually("both answers", () => /<陳大文> good luck\n.*not a play/.test(run.output));
  await playHints(run);
  await run.next(/Press Enter/);
  run.type("");
  await run.next(/New deal/);
  await run.endInput();
  assert.equal((await run.status).code, 0);
  assert.ok(!run.output.includes("\x1b"));
});

test("play and bot share a three-player table under other rules", [], async () => {
  await using server = await testServer();
  const address = [`127.0.0.1:${server.tcpPort}`, "--dialect", "json"];
  await using run = piped("play", ...address, "--rules", "taiwan,players=3");
  const [, table] = await run.next(/--table (\w+)/);
  await using bot = piped("bot", ...address, "--table", table, "--level", "easy", "--games", "1");
  await run.next(/Bot \(easy\) sits down/);
  run.type("bots");
  assert.equal((await run.next(/Your cards: (.*)\n/))[1].split(" ").length, 17);
  await playHints(run);
  await bot.next(/Deal 1: .* wins/);
  assert.equal((await bot.status).code, 0);
  await run.next(/Bot \(easy\) has left/);
});

test("a seat that play detached from is taken back by its token", [], async () => {
  await using server = await testServer("--bots", "3");
  const address = [`127.0.0.1:${server.tcpPort}`, "--dialect", "json"];
  await using first = piped("play", ...address);
  const [cards] = await first.next(/Your cards: .*\n/);
  first.type("detach");
  const [, token] = await first.next(/--token (\S+)\n/);
  await using second = piped("play", ...address, "--token", token);
  assert.equal((await second.next(/Your cards: .*\n/))[0], cards);
});

test("a bot takes its seat back when the server restarts mid-deal", [], async () => {
  await using server = await testServer();
  const port = String(server.tcpPort);
  const ada = await Player.join(server, { name: "Ada", table: "new", rules: "course,players=2" });
  const { table, token } = ada.view;
  await using bot = piped("bot", `127.0.0.1:${port}`, "--table", table!, "--dialect", "json");
  ada.send({ type: "ready" });
  await ada.next("start");
  await server.close();
  await bot.next(/connection is lost/);
  await using again = await testServer("--tcp-port", port, "--data", server.data);
  await bot.next(/is in seat 2/);
  const { winner, players } = await (await Player.join(again, { token })).finish();
  assert.equal((await bot.next(/Deal 1: (.*) wins/))[1], players[winner]);
});

test("a table that cannot be joined gets one plain line and a failure", [], async () => {
  await using server = await testServer("--bots", "3");
  await Player.join(server, { name: "Ada" });
  const at = (port: number) => [`127.0.0.1:${port}`, "--dialect", "json"];
  const refused = async (args: string[], reason: RegExp) => {
    const { code, stdout, stderr } = await runBigtwo(args);
    assert.deepEqual([code, stdout], [1, ""]);
    assert.match(stderr, new RegExp(`^bigtwo: .*${reason.source}.*\n$`));
  };
  await refused(["play", ...at(server.tcpPort)], /is full/);
  await refused(["bot", ...at(server.tcpPort), "--table", "NOSUCH"], /No open table/);
  await server.close();
  await refused(["bot", ...at(server.tcpPort)], /nothing is listening/);
});
