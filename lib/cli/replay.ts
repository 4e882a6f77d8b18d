import { Command } from "commander";
import { cardSet } from "../game/notation.ts";
import type { GameRecord } from "../game/record.ts";
import { formatRecord } from "../game/record_text.ts";
import { shuffleFault } from "../game/shuffle.ts";
import { printable } from "../protocol/text.ts";
import { MAX_RECORD_BYTES, readRecord } from "./record_file.ts";

/** Reads a file, or `-` for standard input, stopping once it is known to be too large. */
async function readBounded(path: string): Promise<Uint8Array> {
  const { readable } = path === "-" ? Deno.stdin : await Deno.open(path);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of readable) {
    chunks.push(chunk);
    if ((size += chunk.length) > MAX_RECORD_BYTES) break;
  }
  return await new Blob(chunks).bytes();
}

/** Says that a record's shuffle holds, if it has one, or throws why it does not. */
function checkShuffle({ rules, shuffle, hands }: GameRecord): string | undefined {
  if (!shuffle) return undefined;
  const fault = shuffleFault(rules, shuffle, hands.map((hand) => cardSet(hand)));
  switch (fault?.code) {
    case undefined:
      return "The shuffle holds: the seed matches its commit, and deals these hands.";
    case "malformed":
      throw new Error(
        "The shuffle cannot be checked: it needs algorithm 1, a seed of 64 hex digits and each seat's entropy.",
      );
    case "wrong_seed":
      throw new Error("The shuffle does not hold: the seed is not the one that the commit names.");
    case "wrong_hand":
      throw new Error(
        `The shuffle does not hold: the seed and the entropy do not deal hand ${fault.seat + 1}.`,
      );
  }
}

/** `bigtwo replay FILE`. */
export const replayCommand: Command = new Command("replay")
  .description("check a saved game, in text or JSON, with its shuffle, and print it")
  .argument("<file>", "the game, or - for standard input")
  .option("--json", "print it as JSON")
  .action(async (path: string, { json }: { json?: boolean }) => {
    try {
      const record = readRecord(await readBounded(path));
      const verdict = checkShuffle(record);
      const lines = json ? [JSON.stringify(record)] : formatRecord({
        ...record,
        id: printable(record.id),
        ended: printable(record.ended),
        players: record.players.map(printable),
      }).trimEnd().split("\n");
      console.log("%s", lines.map(printable).join("\n"));
      if (verdict) console.error(verdict);
    } catch (error) {
      const cause = error instanceof Deno.errors.NotFound
        ? "no such file"
        : (error as Error).message;
      throw new Error(`${path}: ${cause}`);
    }
  });
