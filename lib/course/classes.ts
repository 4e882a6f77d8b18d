import { unzipSync } from "fflate";
import { basename, dirname, join } from "node:path";
import { readClass, serialVersionUid } from "./uid.ts";

/** The serialVersionUIDs of the two classes in START that each student writes. */
export interface Uids {
  cardUid: bigint;
  deckUid: bigint;
}

const MAX_CLASS_BYTES = 1024 * 1024;
const MAX_JAR_BYTES = 256 * 1024 * 1024;
const MAX_FOLDER_DEPTH = 6;
const MAX_FOLDER_ENTRIES = 50_000;

const isWanted = (path: string) => /^BigTwo(Card|Deck)\.class$/.test(basename(path));

/** Class files by the path that a message would name them with. */
type Classes = Map<string, Uint8Array>;

async function readFile(path: string, limit: number) {
  const { size, isFile } = await Deno.stat(path);
  if (!isFile) throw new Error(`${path} is not a file`);
  if (size > limit) throw new Error(`${path} is larger than ${limit / 1024 / 1024} MB`);
  return await Deno.readFile(path);
}

async function inFolder(root: string, maxDepth: number): Promise<Classes> {
  const found: Classes = new Map();
  const folders = [{ folder: root, depth: 0 }];
  let entries = 0;
  for (const { folder, depth } of folders) {
    for await (const { name, isDirectory } of Deno.readDir(folder)) {
      if (++entries > MAX_FOLDER_ENTRIES) {
        throw new Error(`it holds over ${MAX_FOLDER_ENTRIES} files; name the folder of classes`);
      }
      const path = join(folder, name);
      if (isDirectory) {
        if (depth < maxDepth && name[0] !== ".") folders.push({ folder: path, depth: depth + 1 });
      } else if (isWanted(name)) found.set(path, await readFile(path, MAX_CLASS_BYTES));
    }
  }
  return found;
}

async function inJar(path: string): Promise<Classes> {
  const bytes = await readFile(path, MAX_JAR_BYTES);
  let taken = 0;
  try {
    const files = unzipSync(bytes, {
      filter: ({ name, originalSize }) =>
        isWanted(name) && originalSize <= MAX_CLASS_BYTES && ++taken <= 64,
    });
    return new Map(Object.entries(files));
  } catch {
    throw new Error("it is neither a folder nor a readable jar");
  }
}

function uidOf(name: string, classes: Classes) {
  const builds = new Map<bigint, string>();
  for (const [path, bytes] of classes) {
    if (basename(path) !== `${name}.class`) continue;
    try {
      const shape = readClass(bytes);
      if (shape.name !== name) {
        throw new Error(`it holds ${shape.name}, and the course's classes have no package`);
      }
      builds.set(serialVersionUid(shape), path);
    } catch (error) {
      throw new Error(`${path}: ${(error as Error).message}`);
    }
  }
  if (builds.size === 0) throw new Error(`it has no ${name}.class; compile the client first`);
  if (builds.size > 1) {
    const paths = [...builds.values()].sort().join(" and ");
    throw new Error(`${paths} are different builds; name the folder of the one you run`);
  }
  return [...builds.keys()][0];
}

/** Reads a client's UIDs from a folder of classes, a class file beside the others, or a jar. */
export async function readClientUids(path: string): Promise<Uids> {
  try {
    const classes = (await Deno.stat(path)).isDirectory
      ? await inFolder(path, MAX_FOLDER_DEPTH)
      : /\.(class|java)$/.test(path)
      ? await inFolder(dirname(path), 0)
      : await inJar(path);
    return { cardUid: uidOf("BigTwoCard", classes), deckUid: uidOf("BigTwoDeck", classes) };
  } catch (error) {
    const missing = error instanceof Deno.errors.NotFound;
    const reason = missing ? "no such file or folder" : (error as Error).message;
    throw new Error(`cannot read the Java client at ${path}: ${reason}`);
  }
}
