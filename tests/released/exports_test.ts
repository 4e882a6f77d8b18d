import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Player, testServer } from "../support/server.ts";
import { eventually, tempFolder, test } from "../support/test.ts";

/** The first release. Programs written against it keep working. */
const RELEASE = "de39ae53e718028721f92221a3e31c096bf3294d";
const ROOT = fileURLToPath(new URL("../../", import.meta.url));

const VALUES = {
  game: `cardsOf setOf sizeOf dealHands playMove seatView startDeal cardNames cardSet parseCards
    beats classify kindName canPass legalPlays moveFault OVER secureRandom seededRandom replay
    formatRules parseRules PRESETS scoreDeal`,
  table: "",
  bot: "chooseMove LEVELS BotPool HINT_REASONS",
  net: "Client dial overTcp overWebSocket isMyTurn",
};
const TYPES = {
  game:
    "Card CardSet Deal SeatView Play Strength MoveFault Position Random GameRecord Rules Result",
  table: "ServerMessage Refusal RefusalCode Settings",
  bot: "Level Hint HintReason Review ReviewedMove Verdict",
  net: "ClientOptions ClientStatus ClientMessage Connect TableView",
};
const words = (text: string) => text.split(/\s+/).filter(Boolean);

const git = (...args: string[]) => spawnSync("git", args, { cwd: ROOT, maxBuffer: 1 << 26 });
const history = () =>
  git("cat-file", "-e", RELEASE).status === 0 ? undefined : "needs the git history";

test("every released name is still exported from the same module", [], async () => {
  await using folder = await tempFolder();
  const imports = Object.entries(VALUES).map(([name, values]) => {
    const types = words(TYPES[name as keyof typeof TYPES]).map((type) => `type ${type}`);
    return `export { ${[...words(values), ...types]} } from "${
      pathToFileURL(ROOT)
    }lib/${name}/mod.ts";`;
  });
  const program = `${folder.path}/program.ts`;
  await Deno.writeTextFile(program, imports.join("\n"));
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["check", "--config", `${ROOT}deno.json`, program],
  }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
});

test("the released typed client plays a match here, through a rename and a change of seats", [
  "git",
  "tar",
  history,
], async () => {
  await using folder = await tempFolder();
  const sources = git("archive", RELEASE, "lib/game", "lib/table", "lib/net").stdout;
  spawnSync("tar", ["-x", "-C", folder.path], { input: sources });
  const load = (file: string) => import(pathToFileURL(`${folder.path}/lib/${file}.ts`).href);
  const [{ Client }, { overTcp }, { isMyTurn }, { legalPlays }] = await Promise.all(
    ["net/client", "net/tcp_transport", "net/view", "game/mod"].map(load),
  );

  await using server = await testServer();
  const host = await Player.join(server, { name: "Host", table: "new", deals: 2, details: true });
  const old = new Client({
    connect: overTcp({ hostname: "127.0.0.1", port: server.tcpPort }),
    join: { name: "Old", table: host.view.table },
    onStatus: (status: string) => status === "live" && old.send({ type: "ready" }),
    onMessage({ type }: { type: string }) {
      if (type === "end") old.send({ type: "ready" });
      if ((type === "start" || type === "move") && isMyTurn(old.view)) {
        old.move(legalPlays(old.view.deal.position, old.view.deal.hand)[0]?.cards ?? 0);
      }
    },
  });
  await host.next("ready");
  host.send({ type: "add_bot" });
  host.send({ type: "ready" });
  const first = await host.finish();
  host.send({ type: "swap", seat: 1 });
  host.send({ type: "rename", name: "New" });
  host.send({ type: "ready" });
  const second = await host.finish();
  await eventually("the sheet", () => old.view.details?.sheet.over);
  assert.deepEqual(old.view.players.slice(0, 2), ["Old", "New"]);
  assert.equal(old.view.details.sheet.totals[old.view.seat], first.scores[1] + second.scores[0]);
  old.close();
});
