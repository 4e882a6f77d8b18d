import assert from "node:assert/strict";
import { cardSet } from "../../lib/game/notation.ts";
import { SqliteStore } from "../../lib/store/sqlite.ts";
import { deal, Player, spawnServer } from "../support/server.ts";
import { tempFolder, test } from "../support/test.ts";
import { wholeTable } from "../table/entries.ts";

/** A system call, and the lines of the trace on which it began and ended. */
interface Call {
  thread: number;
  text: string;
  began: number;
  ended: number;
}

function callsIn(trace: string) {
  const calls: Call[] = [];
  for (const [at, line] of trace.split("\n").entries()) {
    const [, thread, text = ""] = /^(\d+) +(.*)/.exec(line) ?? [];
    const ended = text.endsWith("<unfinished ...>") ? Infinity : at;
    if (text.startsWith("<... ")) calls.findLast((call) => call.thread === +thread)!.ended = at;
    else calls.push({ thread: +thread, text: text.replaceAll('\\"', '"'), began: at, ended });
  }
  return calls;
}

/** Plays a deal under `strace`, which slows each sync so that an echo could overtake it. */
async function tracedDeal(...flags: string[]) {
  await using data = await tempFolder();
  const trace = `${data.path}/trace`;
  const within = [
    ...["strace", "-f", "--seccomp-bpf", "-qq", "-y", "-s", "8192", "-o", trace],
    ...["-e", "trace=execve,pwrite64,write,writev,sendto,sendmsg,fsync,fdatasync"],
    ...["-e", "inject=fsync,fdatasync:delay_enter=15000"],
  ];
  await using server = await spawnServer(["--data", data.path, ...flags], { within });
  const pid = parseInt(Deno.readTextFileSync(trace));
  const players = [await Player.join(server, { name: "A", table: "new" })];
  try {
    const { table } = players[0].view;
    for (const name of "BCD") players.push(await Player.join(server, { name, table }));
    await deal(players);
    await Promise.all(players.map((player) => player.finish()));
  } finally {
    Deno.kill(pid, "SIGKILL");
    await server.finish();
  }

  const calls = callsIn(Deno.readTextFileSync(trace));
  const where = (pattern: RegExp) => calls.filter(({ text }) => pattern.test(text));
  const writes = where(/^pwrite64\(\d+<[^>]*db-wal>/);
  const syncs = where(/^f(data)?sync\(\d+<[^>]*db-wal>/);
  const sent = where(/^\w+\(\d+<socket:/);
  const moves = players[0].all("move");
  let previous = 0;
  const early = moves.filter(({ cards, turn }, index) => {
    const stored = index === moves.length - 1
      ? players[0].all("end")[0].game!
      : `"type":"moved","cards":${cardSet(cards)},`;
    const pattern = new RegExp(`"type":"move",[^}]*"turn":${turn}\\b`);
    const echo = sent.find(({ text }) => pattern.test(text))!;
    const write = writes.find(({ text, began }) => began > previous && text.includes(stored))!;
    previous = echo.began;
    return !syncs.some(({ began, ended }) => began > write.ended && ended < echo.began);
  });
  const onEventLoop = where(/^(pwrite64|f(data)?sync)\(\d+<[^>]*bigtwo\.db/)
    .filter(({ thread, began }) => thread === pid && began > sent[0].began);
  assert.ok(sent.some(({ thread }) => thread === pid));
  return { moves, early, onEventLoop };
}

test("no echo precedes the sync that covers its move, and another thread waits for it", [
  "strace",
], async () => {
  const { moves, early, onEventLoop } = await tracedDeal();
  assert.ok(moves.length > 8);
  assert.deepEqual([early, onEventLoop], [[], []]);
});

test("with --unsynced a move is echoed before any sync", ["strace"], async () => {
  const { moves, early } = await tracedDeal("--unsynced");
  assert.ok(early.length > moves.length / 2);
});

test("writes that come together share a commit", [], async () => {
  await using data = await tempFolder();
  const store = SqliteStore.open(data.path);
  // A frame of the log has a header of 24 bytes, whose second word is set if it ends a commit.
  const commits = () => {
    const log = new DataView(Deno.readFileSync(`${data.path}/bigtwo.db-wal`).buffer);
    let count = 0;
    for (let at = 32; at < log.byteLength; at += 24 + 4096) if (log.getUint32(at + 4)) count++;
    return count;
  };
  const before = commits();
  await Promise.all(
    Array.from({ length: 200 }, (_, n) => store.append(`${n}`, 0, wholeTable("T"))),
  );
  assert.equal(commits(), before + 1);
  await store.close();
});
