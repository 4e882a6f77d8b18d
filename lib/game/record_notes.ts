/**
 * What a record holds beyond its play. The text form keeps these in lines that begin with `#`, which
 * any reader of that form may pass over.
 *
 * @module
 */
import type { AutoMove, GameRecord } from "./record.ts";

/** The fields of a record that no referee needs. */
export type RecordNotes = Pick<
  GameRecord,
  "kind" | "previous" | "series" | "bots" | "undone" | "shuffle"
>;

const AUTO_LINES: Readonly<Record<AutoMove, string>> = {
  clock: "# The clock made that move.",
  stand_in: "# A stand-in made that move.",
};
const UNDONE_LINE = "# A move was taken back.";

/** The line that follows a move which was made for its player. */
export const autoLine = (auto: AutoMove): string => AUTO_LINES[auto];

/** What a line says made the move before it, if it says so. */
export const autoIn = (line: string): AutoMove | undefined =>
  (["clock", "stand_in"] as const).find((auto) =>
    line.toLowerCase().startsWith(AUTO_LINES[auto].toLowerCase())
  );

/** The lines that hold a record's notes. Seats and deals count from 1. */
export function noteLines(
  { kind, previous, series, bots, undone, shuffle }: RecordNotes,
): string[] {
  return [
    kind && `# Kind of table: ${kind}`,
    previous && `# Previous game: ${previous}`,
    series && `# Series: ${series.key} deal ${series.deal + 1} of ${series.length}`,
    bots && `# Bot levels: ${bots.map((level) => level ?? "-").join(" ")}`,
    undone && UNDONE_LINE,
    ...shuffle
      ? [
        `# Shuffle algorithm: ${shuffle.algorithm}`,
        `# Commit: ${shuffle.commit}`,
        `# Seed: ${shuffle.seed}`,
        ...shuffle.entropy.map((entropy, seat) => `# Entropy ${seat + 1}: ${entropy}`.trimEnd()),
      ]
      : [],
  ].filter((line) => typeof line === "string" && line !== "") as string[];
}

/** Reads what {@link noteLines} writes. Any other line is somebody's remark. */
export function readNotes(lines: readonly string[]): RecordNotes {
  const text = lines.join("\n");
  const find = (pattern: string): string[] =>
    new RegExp(`^# ?${pattern}`, "im").exec(text)?.slice(1) ?? [];
  const word = (label: string): string | undefined => find(`${label} ?[:：][^\\S\\n]*([\\w-]*)`)[0];
  const [kind, previous, algorithm, commit = "", seed = ""] = [
    "kind of table",
    "previous game",
    "shuffle algorithm",
    "commit",
    "seed",
  ].map((label) => word(label)?.toLowerCase());
  const [key, deal, length] = find("series ?[:：][^\\S\\n]*(\\S+) deal (\\d+) of (\\d+)");
  const [levels] = find("bot levels ?[:：]([\\w -]+)");
  const entropy = [1, 2, 3, 4].flatMap((seat) => word(`entropy ${seat}`) ?? []);
  return {
    ...kind && { kind },
    ...previous && { previous },
    ...key && { series: { key, deal: Number(deal) - 1, length: Number(length) } },
    ...levels && { bots: levels.trim().split(/\s+/).map((level) => level === "-" ? null : level) },
    ...lines.some((line) => line.startsWith(UNDONE_LINE)) && { undone: true },
    ...algorithm && { shuffle: { algorithm: Number(algorithm) as 1, commit, seed, entropy } },
  };
}
