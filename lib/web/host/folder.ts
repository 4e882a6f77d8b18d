import { join } from "node:path";

/** The files under a folder, as sorted relative paths with `/` on every system. No dot files. */
export function listFiles(folder: string): string[] {
  return [...Deno.readDirSync(folder)]
    .filter(({ name }) => !name.startsWith("."))
    .flatMap(({ name, isDirectory }) =>
      isDirectory ? listFiles(join(folder, name)).map((file) => `${name}/${file}`) : [name]
    )
    .sort();
}

/** A short name for some content, which changes when the content does. */
export async function digest(...parts: BlobPart[]): Promise<string> {
  const hash = await crypto.subtle.digest("SHA-256", await new Blob(parts).arrayBuffer());
  return new DataView(hash).getBigUint64(0).toString(36);
}

/** The contents of a folder, by relative path. */
export type Files = Map<string, Uint8Array<ArrayBuffer>>;
