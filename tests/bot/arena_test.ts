import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { runArena } from "../../lib/bot/arena/arena.ts";
import { commandWords } from "../../lib/bot/arena/program.ts";
import { type Contest, Referee } from "../../lib/bot/arena/referee.ts";
import { estimate } from "../../lib/bot/statistics.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { rulesOf } from "../game/support.ts";
import { runBigtwo } from "../support/server.ts";
import { test } from "../support/test.ts";

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

function contest(one: string, others: string, changes: Partial<Contest> = {}): Contest {
  return { one, others, rules: PRESETS.course, games: 8, seed: 1, timeout: 60, ...changes };
}

const scripted = (how: string) =>
  `"${Deno.execPath()}" run --no-config "${path("../fixtures/bot/scripted.ts")}" ${how}`;

const arena = (...args: string[]) => runBigtwo(["arena", ...args]);

Deno.test("an interval counts a group of games as one sample", () => {
  const { mean, ci95 } = estimate([1, 2, 3, 4, 5]);
  assert.deepEqual([mean, ci95.toFixed(2)], [3, "1.96"]);
  assert.equal(estimate([1, 1, 2, 2, 3, 3, 4, 4, 5, 5], 2).ci95.toFixed(2), "1.96");
  assert.equal(estimate([1, 2, 3, 4], 4).ci95, Infinity);
});

Deno.test("a command is parted at spaces outside quotes", () => {
  assert.deepEqual(commandWords(` java -cp "My Bots" 'a "b' --x="1 2" C:\\bot `), [
    "java",
    "-cp",
    "My Bots",
    'a "b',
    "--x=1 2",
    "C:\\bot",
  ]);
});

test(
  "equal players come out exactly level, since each deal is played from every seat",
  [],
  async () => {
    for (const rules of ["course", "pusoy", "hongkong,players=3"].map(rulesOf)) {
      const standing = await runArena(contest("easy", "easy", { rules, games: 24 }), 1);
      assert.deepEqual([standing.mean, standing.ci95, standing.table.mean], [0, 0, 0]);
      assert.equal(standing.winRate, 1 / rules.players);
    }
  },
);

test("scores depend on the seed and not on the number of workers", [], async () => {
  const mean = async (seed: number, jobs: number) =>
    (await runArena(contest("normal", "easy", { games: 50, seed }), jobs)).mean;
  assert.equal(await mean(1, 1), await mean(1, 3));
  assert.notEqual(await mean(1, 1), await mean(2, 1));
});

test("normal and hard each beat easy by more than the interval", [], async () => {
  for (const [level, games] of [["normal", 400], ["hard", 40]] as const) {
    const { mean, ci95 } = await runArena(contest(level, "easy", { games }), 2);
    assert.ok(mean > ci95, `${level}: ${mean} ± ${ci95}`);
  }
});

test("the example bot plays whole games in every seat", ["python3"], async () => {
  const bot = `python3 "${path("../../examples/bot.py")}"`;
  const standing = await runArena(contest(bot, bot, { rules: PRESETS.taiwan }), 1);
  assert.deepEqual([standing.games, standing.mean, standing.winRate], [8, 0, 0.25]);
});

test("a program is told its own cards only, and may answer in any spelling", [], async () => {
  const referee = new Referee(contest(scripted("careful"), "easy"));
  try {
    for (const game of [0, 1]) assert.ok((await referee.play(game)).moves > 0);
  } finally {
    await referee.close();
  }
});

test("a program's fault stops the arena with its cause", [], async () => {
  const faults = {
    chatter: /answered hello in game 0\. Expected a line like/,
    cheat: /You do not hold those cards/,
    nonsense: /One of those is no card/,
    flood: /wrote a line of over 4096 characters/,
    quit: /ended before it gave its move/,
  };
  for (const [how, cause] of Object.entries(faults)) {
    const referee = new Referee(contest(scripted(how), "easy"));
    await assert.rejects(referee.play(0), cause).finally(() => referee.close());
  }
  const silent = contest(scripted("silent"), "easy", { timeout: 0.1 });
  await assert.rejects(runArena(silent, 1), /gave no move in 0.1 s/);
});

test("bigtwo arena prints its result as JSON, and a wrong player as one line", [], async () => {
  const { stdout } = await arena("normal", "easy", "--games", "30", "--seed", "7", "--json");
  const { games, mean, ci95, winRate } = JSON.parse(stdout);
  const expected = await runArena(contest("normal", "easy", { games: 30, seed: 7 }), 1);
  assert.deepEqual([games, mean, ci95, winRate], [
    30,
    expected.mean,
    expected.ci95,
    expected.winRate,
  ]);

  const { code, stderr } = await arena("hrad", "easy");
  assert.equal(code, 1);
  assert.match(stderr, /^[^\n]*"hrad" is neither a level \(easy, normal, hard\)[^\n]*\n$/);
});
