/**
 * Installs the program in each way that a user can, and plays on it in an empty folder. This takes
 * minutes and the npm registry, so it is outside the suite; `.ci/run` runs it. The git install
 * takes what is committed.
 *
 * @module
 */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../lib/web/host/bundle.ts";
import config from "../../deno.json" with { type: "json" };
import manifest from "../../package.json" with { type: "json" };
import { type Browser, browserTest } from "../support/browser.ts";
import { startNats } from "../support/nats.ts";
import { eventually, test, which } from "../support/test.ts";
import { playWholeGame } from "./game.ts";
import { playMixedMatch, writeReleasedData } from "./match.ts";

const binary = () => Deno.env.get("COMPILED_BIGTWO")!;
const compiled = () => binary() ? undefined : "needs COMPILED_BIGTWO, the path of a binary";

async function emptyFolder() {
  const path = await Deno.makeTempDir({ prefix: "bigtwo-install-" });
  return { path, [Symbol.asyncDispose]: () => Deno.remove(path, { recursive: true }) };
}

async function run(program: string, args: string[], options: Deno.CommandOptions) {
  const { success, stdout, stderr } = await new Deno.Command(program, { args, ...options })
    .output();
  assert.ok(success, `${program} ${args.join(" ")}: ${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout).trim();
}

async function serve(program: string, flags: string[], options: Deno.CommandOptions) {
  const args = ["--host", "127.0.0.1", "--port", "0", "--tcp-port", "0", ...flags];
  const child = new Deno.Command(program, { args, ...options, stdout: "piped", stderr: "piped" })
    .spawn();
  let output = "";
  const drained = Promise.all([child.stdout, child.stderr].map(async (stream) => {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) output += text;
  }));
  let running = true;
  const status = child.status.finally(() => running = false);
  const [, url, port] = await eventually("the server to start", () => {
    assert.ok(running, output);
    return /Play here +(\S+)[^]*Game port +\S+:(\d+)/.exec(output);
  });
  const stop = async () => {
    if (running) child.kill("SIGTERM");
    await drained;
    return { code: (await status).code, output };
  };
  return { url, tcpPort: Number(port), stop, [Symbol.asyncDispose]: async () => void await stop() };
}

/** Uses an installed program as someone would who has a new home folder, Node and nothing else. */
async function prove(program: string, browser: Browser, flags: string[] = []) {
  await using home = await emptyFolder();
  await using path = await emptyFolder();
  await Deno.symlink(which("node")!, join(path.path, "node"));
  const options = { cwd: home.path, clearEnv: true, env: { HOME: home.path, PATH: path.path } };

  assert.equal(await run(program, ["--version"], options), manifest.version);
  const arena = ["arena", "normal", "easy", "--games", "8", "--seed", "1", "--json"];
  assert.equal(JSON.parse(await run(program, arena, options)).games, 8);

  const bot = ["--bots", "1", "--bot-level", "hard", "--bot-delay", "0"];
  await using server = await serve(program, [...bot, ...flags], options);
  await playWholeGame(browser, server);
  assert.match(await (await fetch(`${server.url}/metrics`)).text(), /^bigtwo_/m);
  const { code, output } = await server.stop();
  assert.equal(code, 0, output);
  // A hard bot whose worker fails plays on at a lower level; only the log tells.
  assert.doesNotMatch(output, /Z error /);
}

const PROGRAM = `
  import { dealHands, OVER, playMove, PRESETS, scoreDeal, seatView, seededRandom, startDeal } from "bigtwo/game";
  import { chooseMove, type Level } from "bigtwo/bot";
  const level: Level = "hard", random = seededRandom(1);
  let deal = startDeal(PRESETS.course, dealHands(PRESETS.course, random));
  while (deal.position.next !== OVER) {
    deal = playMove(deal, chooseMove(level, seatView(deal, deal.position.next), random));
  }
  // @ts-expect-error The types are real ones.
  const wrong: string = deal.hands[0];
  console.log(deal.hands[scoreDeal(deal.position, deal.hands).winner]);`;

/** Checks and runs a TypeScript program that imports the package installed under a prefix. */
async function proveLibrary(prefix: string) {
  const cwd = join(prefix, "lib");
  await Deno.writeTextFile(join(cwd, "program.mts"), PROGRAM);
  const tsc = ["-y", "-p", config.imports.typescript.replace("npm:", ""), "tsc"];
  await run("npx", [
    ...tsc,
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "program.mts",
  ], { cwd });
  assert.equal(await run("node", ["program.mjs"], { cwd }), "0");
}

browserTest("the compiled binary hosts a whole game", async (browser) => {
  await prove(binary(), browser);
}, [compiled, "node"]);

browserTest("the compiled binary hosts a whole game as a node of a cluster", async (browser) => {
  await using nats = await startNats();
  await prove(binary(), browser, ["--cluster", nats.url]);
}, [compiled, "node", "nats-server"]);

browserTest(
  "the compiled binary hosts every kind of client on the first release's data",
  async (browser) => {
    await using home = await emptyFolder();
    writeReleasedData(home.path);
    await using server = await serve(binary(), ["--data", home.path], { cwd: home.path });
    await playMixedMatch(browser, server, binary(), home.path);
  },
  [compiled, "java", "javac"],
);

browserTest("a bare deno compile, after the build, hosts a whole game", async (browser) => {
  await prove(`${binary()}-bare`, browser);
}, [compiled, "node"]);

test("a bare deno compile, without the build, says what to run", [compiled], async () => {
  await using data = await emptyFolder();
  const args = ["--host", "127.0.0.1", "--port", "0", "--tcp-port", "0", "--data", data.path];
  await assert.rejects(run(`${binary()}-unbuilt`, args, {}), /run `deno task build`/);
});

test("the compiled binary holds no test or benchmark package", [compiled], () => {
  const text = readFileSync(binary(), "latin1");
  // A package that is in it shows with its version. Deno's runtime mentions some bare names.
  const holds = (name: string) => new RegExp(`${name}[/@]\\d`).test(text);
  assert.ok(holds("commander"));
  const names = ["playwright-core", "fast-check", "axe-core", "colyseus", "boardgame.io"];
  assert.deepEqual(names.filter(holds), []);
});

browserTest(
  "the tarball from npm pack, installed with npm, hosts a whole game",
  async (browser) => {
    await using prefix = await emptyFolder();
    const tarball = await run("npm", ["pack", "--silent", "--pack-destination", prefix.path], {
      cwd: ROOT,
    });
    // With scripts off, as npm is coming to have them by default.
    const flags = ["--global", "--ignore-scripts", "--prefix", prefix.path];
    await run("npm", ["install", ...flags, `./${tarball}`], { cwd: prefix.path });
    await prove(join(prefix.path, "bin", "bigtwo"), browser);
    await proveLibrary(prefix.path);
  },
  ["npm"],
);

browserTest("an npm install from a git URL hosts a whole game", async (browser) => {
  await using prefix = await emptyFolder();
  const flags = ["--global", "--install-links", "--prefix", prefix.path];
  await run("npm", ["install", ...flags, `git+${pathToFileURL(ROOT)}`], { cwd: prefix.path });
  await prove(join(prefix.path, "bin", "bigtwo"), browser);
  await proveLibrary(prefix.path);
}, ["npm", "git"]);
