import assert from "node:assert/strict";
import config from "../../deno.json" with { type: "json" };
import freshConfig from "../../deno.fresh.json" with { type: "json" };
import { test } from "../support/test.ts";
import { filesIn, importsOf, loadedBy, read } from "./source.ts";

/** A folder of `lib/` may import those before it, and its neighbours if they do not import it. */
const LAYERS = [
  ["game"],
  ["protocol"],
  ["table", "bot"],
  ["people"],
  ["net", "store"],
  ["course", "labs", "cluster"],
  ["i18n"],
  ["browser"],
  ["web"],
  ["cli"],
];
/** A released export, which must stay where it was. */
const EXCEPTIONS = [
  "lib/net/mod.ts -> lib/course/dial.ts",
  "lib/net/mod.ts -> lib/course/layout.ts",
];
const TEST_PACKAGES = [
  "axe-core",
  "fast-check",
  "playwright-core",
  "puppeteer-core",
  "typescript",
  "wabt",
];

const areaOf = (file: string) =>
  /^(routes|islands|components)\//.test(file) ? "web" : file.match(/^lib\/(\w+)\//)?.[1] ?? file;
const layerOf = (area: string) => LAYERS.findIndex((layer) => layer.includes(area));
const source = () =>
  filesIn("lib", "routes", "islands", "components").filter((f) => /\.tsx?$/.test(f));

test("imports point one way, from the command line down to the rules", [], () => {
  const crossings = source().flatMap((file) =>
    importsOf(file)
      .filter(({ target, local }) => local && !/^(_fresh\/|package\.json)/.test(target))
      .map(({ target }) => ({
        from: areaOf(file),
        to: areaOf(target),
        why: `${file} -> ${target}`,
      }))
      .filter(({ from, to, why }) => from !== to && !EXCEPTIONS.includes(why))
  );
  assert.ok(crossings.some(({ from, to }) => from === "table" && to === "game"));
  const wrong = crossings.filter(({ from, to }) =>
    layerOf(to) === -1 || layerOf(to) > layerOf(from) ||
    layerOf(to) === layerOf(from) && crossings.some((back) => back.from === to && back.to === from)
  );
  assert.deepEqual(wrong.map(({ why }) => why), []);
});

test("the rules do no input or output and read no clock", [], () => {
  const impure = /\bDeno\.|"node:|\bfetch\(|\bconsole\.|Date\.now|new Date\(\)|Math\.random/;
  assert.deepEqual(filesIn("lib/game").filter((file) => impure.test(read(file))), []);
});

test("the program imports no test package", [], () => {
  const users = ["main.ts", ...source()].filter((file) =>
    importsOf(file).some(({ target }) => TEST_PACKAGES.includes(target))
  );
  assert.deepEqual(users, []);
});

test("starting the program loads no NATS client until a cluster is asked for", [], () => {
  const loaded = ["main.ts", "lib/cli/serve.ts", ...filesIn("routes")].flatMap(loadedBy);
  assert.ok(loaded.includes("commander"));
  assert.deepEqual(loaded.filter((name) => name.startsWith("@nats-io/")), []);
});

test("the default configuration and its lock file name neither JSR nor a registry host", [], () => {
  assert.doesNotMatch(read("deno.json") + read("deno.lock"), /jsr:|https?:\/\//);
});

Deno.test("both hosts are configured with the same packages, options and permissions", () => {
  const without = (imports: object, names: string[]) =>
    Object.fromEntries(Object.entries(imports).filter(([name]) => !names.includes(name)));
  assert.deepEqual(
    without(freshConfig.imports, ["fresh", "./lib/web/host/mod.ts"]),
    without(config.imports, ["hono", ...TEST_PACKAGES]),
  );
  for (const key of ["compilerOptions", "permissions", "unstable"] as const) {
    assert.deepEqual(freshConfig[key], config[key]);
  }
});
