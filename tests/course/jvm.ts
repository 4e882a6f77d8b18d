import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { eventually, test } from "../support/test.ts";

const SOURCES = fileURLToPath(new URL("../fixtures/course/java/", import.meta.url));
const QUICK_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx128m"];

let compiled: Promise<{ standard: string; unusual: string }> | undefined;

async function javac(folder: string, ...args: string[]) {
  const { success, stderr } = await new Deno.Command("javac", {
    args: [...QUICK_START.map((flag) => `-J${flag}`), "-encoding", "UTF-8", "-d", folder, ...args],
  }).output();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
}

/** Two builds of the Java peers: the prescribed shape, and one whose card has an extra method. */
export function builds() {
  return compiled ??= (async () => {
    const root = await Deno.makeTempDir({ prefix: "bigtwo-java-" });
    addEventListener("unload", () => Deno.removeSync(root, { recursive: true }));
    const [standard, unusual] = [`${root}/standard`, `${root}/unusual`];
    await javac(standard, ...[...Deno.readDirSync(SOURCES)].map(({ name }) => SOURCES + name));
    await Deno.mkdir(unusual);
    for (const { name } of Deno.readDirSync(standard)) {
      await Deno.copyFile(`${standard}/${name}`, `${unusual}/${name}`);
    }
    const card = await Deno.readTextFile(`${SOURCES}BigTwoCard.java`);
    await Deno.writeTextFile(`${root}/BigTwoCard.java`, card.replace(/}\s*$/, "void extra() {}}"));
    await javac(unusual, "-cp", standard, `${root}/BigTwoCard.java`);
    return { standard, unusual };
  })();
}

/** Runs a Java class until it is disposed of, collecting the lines that it prints. */
export function java(classes: string, ...args: (string | number)[]) {
  const flags = [...QUICK_START, "-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8"];
  const child = spawn("java", [...flags, "-cp", classes, ...args.map(String)], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  child.stdin.on("error", () => {});
  const lines: string[] = [];
  createInterface(child.stdout).on("line", (line) => lines.push(line));
  const all = (pattern: RegExp) => lines.filter((line) => pattern.test(line));
  return {
    lines,
    /** Gives it a line of input. */
    type: (line: string) => void child.stdin.write(`${line}\n`),
    all,
    /** Waits until `count` lines match, and gives them. */
    until: (pattern: RegExp, count = 1) =>
      eventually(`${count} of ${pattern}`, () => all(pattern).length >= count && all(pattern))
        .catch((error) => {
          throw new Error(`${error.message} in:\n${lines.slice(-30).join("\n")}`);
        }) as Promise<string[]>,
    [Symbol.dispose]: () => void child.kill(),
  };
}

/** A test that needs a JDK. */
export const javaTest = (name: string, fn: () => unknown) => test(name, ["java", "javac"], fn);
