import { basename, dirname, join, relative, resolve } from "node:path";
import type { ClassFile } from "./class_file.ts";
import type { Profile } from "./profile.ts";

/** What a compiled client shows of its profile, and where it is. */
export interface Build {
  readonly path: string;
  readonly profile: Pick<Profile, "cardUid" | "deckUid"> & Partial<Profile>;
}

/** Gives the student's latest build, if there is one. */
export type BuildSource = () => Promise<Build | undefined>;

const MAX_CLASS_BYTES = 1024 * 1024;
const MAX_JAR_BYTES = 256 * 1024 * 1024;
const MAX_FOLDER_DEPTH = 6;
/** The most files looked at in a folder that was named, and in one that was not. */
const MAX_NAMED_ENTRIES = 50_000;
const MAX_SEARCHED_ENTRIES = 5000;
/** How long one look at the files serves for everyone who connects. */
const FRESH_MS = 1000;

/** The classes that may hold `start` and `checkMove`: the first did until 2020. */
const GAME_CLASSES = ["BigTwoClient", "BigTwo"];
/** The listener that the assignment prescribes for Pass, in each year's window class. */
const PASS_BUTTONS = ["BigTwoTable", "BigTwoGUI"].map((name) => `${name}$PassButtonListener`);

async function readFile(path: string, limit: number) {
  const { size, isFile } = await Deno.stat(path);
  if (!isFile) throw new Error(`${path} is not a file`);
  if (size > limit) throw new Error(`${path} is larger than ${limit / 1024 / 1024} MB`);
  return await Deno.readFile(path);
}

/** The files under a folder, nearest first, passing over what is hidden or cannot be read. */
async function filesIn(root: string, maxDepth: number, maxEntries: number): Promise<string[]> {
  const files: string[] = [];
  const folders = [{ folder: root, depth: 0 }];
  for (const { folder, depth } of folders) {
    try {
      for await (const { name, isDirectory } of Deno.readDir(folder)) {
        if (files.length + folders.length > maxEntries) return files;
        if (!isDirectory) files.push(join(folder, name));
        else if (depth < maxDepth && !/^(\.|node_modules$)/.test(name)) {
          folders.push({ folder: join(folder, name), depth: depth + 1 });
        }
      }
    } catch {
      // The rest may still hold the classes.
    }
  }
  return files;
}

/** Gives the way to read a class, by name, from a folder or a jar. */
async function openClasses(
  path: string,
): Promise<(name: string) => Promise<Uint8Array | undefined>> {
  if ((await Deno.stat(path)).isDirectory) {
    return (name) =>
      readFile(join(path, `${name}.class`), MAX_CLASS_BYTES).catch((error) => {
        if (error instanceof Deno.errors.NotFound) return undefined;
        throw error;
      });
  }
  const [bytes, { unzipSync }] = [await readFile(path, MAX_JAR_BYTES), await import("fflate")];
  return (wanted) => {
    let taken = 0;
    try {
      const files = unzipSync(bytes, {
        filter: ({ name, originalSize }) =>
          basename(name) === `${wanted}.class` && originalSize <= MAX_CLASS_BYTES && !taken++,
      });
      return Promise.resolve(Object.values(files)[0]);
    } catch {
      throw new Error("it is neither a folder nor a readable jar");
    }
  };
}

async function buildAt(path: string): Promise<Build> {
  const bytesOf = await openClasses(path);
  // These modules would cost every idle server some megabytes.
  const { readClass, serialVersionUid } = await import("./class_file.ts");
  const { dealOrderOf, passFormOf } = await import("./dry_run.ts");
  /** Those of the classes that exist. */
  async function read(names: string[]): Promise<ClassFile[]> {
    const files = [];
    for (const name of names) {
      const bytes = await bytesOf(name);
      try {
        const file = bytes && readClass(bytes);
        if (file && file.name !== name) {
          throw new Error(`it holds ${file.name}, and the course's classes have no package`);
        }
        if (file) files.push(file);
      } catch (error) {
        throw new Error(`${join(path, name)}.class: ${(error as Error).message}`);
      }
    }
    return files;
  }
  const [deck] = await read(["BigTwoDeck"]);
  const renamed = deck?.uses.filter((name) =>
    /^\w*Card\w*$/.test(name) && !/^Card(List)?$/.test(name)
  );
  const [card] = await read(["BigTwoCard", ...renamed?.slice(0, 4) ?? []]);
  if (!card || !deck) {
    throw new Error(`it has no BigTwo${card ? "Deck" : "Card"}.class; compile the client first`);
  }
  const game = (await read(GAME_CLASSES))
    .find(({ methods }) => methods.some(({ name }) => name === "checkMove" || name === "start"));
  const [button] = await read(PASS_BUTTONS);
  const [order, pass] = game ? [dealOrderOf(game), passFormOf(game, button)] : [];
  const uids = { cardUid: serialVersionUid(card), deckUid: serialVersionUid(deck) };
  const name = card.name !== "BigTwoCard" && { cardName: card.name };
  return { path, profile: { ...uids, ...name, ...order && { order }, ...pass && { pass } } };
}

const deckClasses = (files: string[]) => files.filter((it) => basename(it) === "BigTwoDeck.class");

/** Reads the client in a folder, a jar, or the folder of a class file. Throws if it is not one. */
export async function readBuild(path: string): Promise<Build> {
  try {
    if (!(await Deno.stat(path)).isDirectory) {
      return await buildAt(/\.(class|java)$/.test(path) ? dirname(path) : path);
    }
    const folders = deckClasses(await filesIn(path, MAX_FOLDER_DEPTH, MAX_NAMED_ENTRIES))
      .map(dirname).sort();
    const [first = await buildAt(path), ...rest] = await Promise.all(folders.map(buildAt));
    const other = rest.find(({ profile: { cardUid, deckUid } }) =>
      cardUid !== first.profile.cardUid || deckUid !== first.profile.deckUid
    );
    if (!other) return first;
    throw new Error(
      `${first.path} and ${other.path} are different builds; name the folder of the one you run`,
    );
  } catch (error) {
    const missing = error instanceof Deno.errors.NotFound;
    const reason = missing ? "no such file or folder" : (error as Error).message;
    throw new Error(`cannot read the Java client at ${path}: ${reason}`);
  }
}

/** The newest whole client in a project's folder, or in the project whose `src` this is. */
export async function findBuild(folder: string): Promise<Build | undefined> {
  const here = resolve(folder);
  const root = basename(here) === "src" ? dirname(here) : here;
  // To look through someone's whole home would be slow, and on a Mac would ask for their consent.
  const isProject = ![dirname(root), Deno.env.get("HOME"), Deno.env.get("USERPROFILE")]
    .includes(root);
  const files = await filesIn(root, isProject ? MAX_FOLDER_DEPTH : 0, MAX_SEARCHED_ENTRIES);
  const jars = files.filter((file) => /big.?(two|2)[^/\\]*\.jar$/i.test(basename(file)));
  const dated = await Promise.all([...deckClasses(files), ...jars].map(async (file) => ({
    path: file.endsWith(".jar") ? file : dirname(file),
    time: Number((await Deno.stat(file).catch(() => undefined))?.mtime ?? 0),
  })));
  for (const { path } of dated.sort((a, b) => b.time - a.time)) {
    const build = await buildAt(path).catch(() => undefined);
    if (build) return { ...build, path: relative(here, path) || "." };
  }
}

/**
 * Follows the client at `path`, or else whichever is in the working folder, as it is compiled again.
 * `found` hears of each build that differs from the last. Throws if `path` holds no client now.
 */
export async function watchBuild(
  path: string | undefined,
  found: (build: Build) => void,
): Promise<BuildSource> {
  const words = (build?: Build) => build && [build.path, ...Object.values(build.profile)].join();
  let latest: Build | undefined;
  async function look(): Promise<Build | undefined> {
    const build = await (path === undefined ? findBuild(".") : readBuild(path));
    if (build && words(build) !== words(latest)) found(latest = build);
    return latest;
  }
  let looking = Promise.resolve(await look());
  let lookedAt = -Infinity;
  return () => {
    if (performance.now() - lookedAt < FRESH_MS) return looking;
    lookedAt = performance.now();
    // The classes may be half written, or cleaned away.
    return looking = look().catch(() => latest);
  };
}
