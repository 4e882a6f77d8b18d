import { Command, Option } from "commander";
import { runArena, type Standing } from "../bot/arena/arena.ts";
import type { Contest } from "../bot/arena/referee.ts";
import { BOT_LEVELS } from "../protocol/settings.ts";
import { formatRules, PRESET_NAMES, PRESETS, type Rules } from "../game/rules.ts";
import { printable } from "../protocol/text.ts";
import { ruleSet, whole } from "./flags.ts";

interface Flags {
  readonly games: number;
  readonly seed: number;
  readonly rules: Rules;
  readonly jobs: number;
  readonly timeout: number;
  readonly json?: boolean;
}

const CLEAR_LINE = "\r\x1b[K";

function show(text: string): void {
  if (Deno.stderr.isTerminal()) Deno.stderr.writeSync(new TextEncoder().encode(CLEAR_LINE + text));
}

function progressBar(games: number): (played: number) => void {
  const started = performance.now();
  let shown = -Infinity;
  return (played) => {
    const now = performance.now();
    if (now - shown < 100) return;
    shown = now;
    const bar = "█".repeat(Math.floor(30 * played / games)).padEnd(30, "░");
    const seconds = Math.ceil((now - started) / 1000 * (games - played) / played);
    show(`${bar} ${played}/${games} games, ${seconds} s to go`);
  };
}

function summary({ one, others, rules, seed }: Contest, standing: Standing): string {
  const margin = (ci95: number, digits: number): string =>
    Number.isFinite(ci95) ? ci95.toFixed(digits) : "?";
  const score = ({ mean, ci95 }: Standing["table"]): string =>
    `${mean > 0 ? "+" : ""}${mean.toFixed(2)} ± ${margin(ci95, 2)} a game`;
  const { games, winRate, winRateCi95, table, msPerMove } = standing;
  return [
    printable(`${one} against ${rules.players - 1} × ${others}`),
    `games  ${games} (rules ${formatRules(rules)}, seed ${seed}, ± is a 95% interval)`,
    `score  ${score(standing)} at one point a card`,
    ...table.mean === standing.mean ? [] : [`       ${score(table)} by these rules' own scoring`],
    `wins   ${(100 * winRate).toFixed(1)}% ± ${margin(100 * winRateCi95, 1)}`,
    `time   ${msPerMove.toFixed(2)} ms a move`,
  ].join("\n");
}

async function arena(one: string, others: string, flags: Flags): Promise<void> {
  const { games, seed, rules, jobs, timeout } = flags;
  const contest = { one, others, rules, games, seed, timeout };
  const standing = await runArena(contest, jobs, progressBar(games)).finally(() => show(""));
  const json = { a: one, b: others, rules: formatRules(rules), seed, ...standing };
  console.log(flags.json ? JSON.stringify(json) : summary(contest, standing));
}

const PLAYER = `${BOT_LEVELS.join(", ")}, or a quoted command that speaks JSON lines`;

/** `bigtwo arena`: measures one player against a table of another. */
export const arenaCommand: Command = new Command("arena")
  .description("measure one player against a table of another")
  .argument("<A>", `the lone player: ${PLAYER}`)
  .argument("<B>", "the player in every other seat")
  .option("--games <n>", "games to play", whole(1, 1_000_000), 1000)
  .option("--seed <n>", "the same seed gives the same deals", whole(0, 2 ** 32 - 1), 1)
  .addOption(
    new Option(
      "--rules <rules>",
      `${PRESET_NAMES.join(", ")}, with any changes, as in taiwan,players=3`,
    ).argParser(ruleSet).default(PRESETS.course, "course"),
  )
  .option("--jobs <n>", "games to play at once", whole(1, 256), navigator.hardwareConcurrency)
  .option("--timeout <seconds>", "a program's time for one move", whole(1, 3600), 10)
  .option("--json", "print the result as JSON")
  .addHelpText("after", '\nExample: bigtwo arena "python3 examples/bot.py" easy --games 4000')
  .action(arena);
