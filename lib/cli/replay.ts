import { Command } from "commander";
import { formatRecord } from "../game/record_text.ts";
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

/** `bigtwo replay FILE`. */
export const replayCommand: Command = new Command("replay")
  .description("check a saved game, in text or JSON, and print it")
  .argument("<file>", "the game, or - for standard input")
  .option("--json", "print it as JSON")
  .action(async (path: string, { json }: { json?: boolean }) => {
    try {
      const record = readRecord(await readBounded(path));
      const text = json ? JSON.stringify(record) : formatRecord({
        ...record,
        id: printable(record.id),
        ended: printable(record.ended),
        players: record.players.map(printable),
      });
      console.log("%s", json ? printable(text) : text.trimEnd());
    } catch (error) {
      const cause = error instanceof Deno.errors.NotFound
        ? "no such file"
        : (error as Error).message;
      throw new Error(`${path}: ${cause}`);
    }
  });
