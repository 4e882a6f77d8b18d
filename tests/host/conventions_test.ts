import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { bundleIslands } from "../../lib/web/host/bundle.ts";
import { readFiles } from "../../lib/web/host/files.ts";
import { withImports } from "../../lib/web/host/scripts.ts";
import { test } from "../support/test.ts";
import { filesIn, importsOf, loadedBy, read } from "./source.ts";

const SEGMENT = String.raw`(?:[a-z0-9][a-z0-9.-]*|\[\w+\])`;
const ROUTE_FILE = new RegExp(
  String
    .raw`^routes/(_app\.tsx|_error\.tsx|(${SEGMENT}/)*(_middleware\.ts|(${SEGMENT}|\[\.\.\.\w+\])\.tsx?))$`,
);
const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"];

const load = (file: string) => import(`../../${file}`);
const isPlainFunction = (value: unknown) => value?.constructor === Function;

test("every file in routes/ has a name and exports that both hosts understand", [], async () => {
  for (const file of filesIn("routes")) {
    assert.match(file, ROUTE_FILE);
    const { default: main, handler, ...rest } = await load(file);
    for (const name of ["config", "handlers", "css"]) {
      assert.ok(!(name in rest), `${file}: only Fresh reads "${name}"`);
    }
    if (file.endsWith("_middleware.ts")) {
      assert.equal(typeof (handler ?? main), "function", `${file}: export one function`);
      continue;
    }
    assert.ok(main || handler, `${file}: export a page or a handler`);
    assert.ok(!main || isPlainFunction(main), `${file}: a page is a synchronous function`);
    if (typeof handler === "function") assert.ok(handler.length <= 1, `${file}: take only ctx`);
    else assert.deepEqual(Object.keys(handler ?? {}).filter((key) => !METHODS.includes(key)), []);
  }
});

test("every file in islands/ exports one component, as its default", [], async () => {
  for (const file of filesIn("islands")) {
    assert.match(file, /^islands\/[A-Z][A-Za-z0-9]*\.tsx$/);
    const module = await load(file);
    // Fresh would make an island of every exported function.
    const functions = Object.keys(module).filter((name) => typeof module[name] === "function");
    assert.deepEqual(functions, ["default"], file);
  }
});

test("the site's files import nothing from either host", [], () => {
  for (const file of filesIn("routes", "islands", "components")) {
    const fromHost = importsOf(file)
      .filter(({ target }) => /^(fresh|hono|jsr:|@fresh\/|lib\/web\/host\/)/.test(target));
    assert.deepEqual(fromHost, [], file);
  }
});

test("islands load nothing that only a server has", [], () => {
  for (const island of filesIn("islands")) {
    const serverOnly = loadedBy(island).filter((name) =>
      name.startsWith("node:") || /\.tsx?$/.test(name) && /\bDeno\.[a-z]/.test(read(name))
    );
    assert.deepEqual(serverOnly, [], island);
  }
});

test("the table page loads at most 75 KB of compressed JavaScript", [], async () => {
  const islands = ["routes/_app.tsx", ...filesIn("routes/t")].flatMap(loadedBy)
    .filter((file) => file.startsWith("islands/"));
  assert.ok(islands.some((file) => file.startsWith("islands/Table")));

  const bundles = readFiles(await bundleIslands());
  const scripts = new Set(
    ["lib/web/host/client.ts", ...islands]
      .flatMap((file) => withImports(bundles, file.replace(/\.tsx?$/, ".js"))),
  );
  const bytes = [...scripts].reduce((sum, file) => sum + gzipSync(bundles.get(file)!).length, 0);
  console.log(`${scripts.size} scripts, ${bytes} bytes with gzip`);
  assert.ok(bytes <= 75_000, `${bytes} bytes`);
});
