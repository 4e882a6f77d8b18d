import assert from "node:assert/strict";
import { csvRow, type Report, Results } from "../../lib/course/check/report.ts";
import { LOWER_SINGLE, PLAIN, RULE_CASES } from "../../lib/course/check/rules.ts";
import { type CheckOptions, serveCheck } from "../../lib/course/check/server.ts";
import { readBuild } from "../../lib/course/classes.ts";
import { DEAL_ORDERS, layOut } from "../../lib/course/layout.ts";
import { Type } from "../../lib/course/message.ts";
import { Reading } from "../../lib/course/reading.ts";
import { spawnBigtwo } from "../support/server.ts";
import { eventually, tempFolder } from "../support/test.ts";
import { builds, java, javaTest } from "./jvm.ts";
import { JavaPeer } from "./peers.ts";
import { student } from "./student.ts";
import { bytes } from "./support.ts";

// A check that is stopped part-way leaves its last pause to run out.
Deno.test.sanitizer({ ops: false, resources: false });

const NEVER_SEEN = ["ready_shown", "full", "concurrency", "javadoc"];

const having = (report: Report, status: string) =>
  report.items.filter((item) => item.status === status).map(({ id }) => id);

function checker(options: Partial<CheckOptions> = {}) {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const reports: Report[] = [];
  const stop = serveCheck(listener, {
    capacity: 99,
    timing: { personMs: 20_000, replyMs: 5000, quietMs: 20 },
    flags: {},
    onReport: (report) => reports.push(report),
    ...options,
  });
  const report = (name: string) =>
    eventually(`a report on ${name}`, () => reports.find((it) => it.name === name), 120_000);
  return { tcpPort: listener.addr.port, reports, report, [Symbol.asyncDispose]: stop };
}

/** Checks a class of JVM clients with these habits at once, each with a student at it. */
async function checkClass(habits: string[], complains?: number) {
  const { standard } = await builds();
  const students = new Map<string, (text: string) => void>();
  await using server = checker({
    build: () => readBuild(standard),
    onStep: (name, text) => students.get(name)?.(text),
    ...complains && { timing: { personMs: 8000, replyMs: 3000, quietMs: 20 } },
  });
  const players = habits.map((habit, at) => `S${at},${habit}`);
  using jvm = java(standard, "Client", server.tcpPort, 999, ...players);
  habits.forEach((_, at) => students.set(`S${at}`, student(jvm, `S${at}`, complains)));
  await eventually("the reports", () => server.reports.length === habits.length, 150_000);
  const nameless = server.reports.filter(({ name }) => !name);
  return habits.map((habit, at) =>
    server.reports.find(({ name }) => name === `S${at}`) ??
      nameless.find((report) => habit.includes(`bug=${having(report, "failed")[0]}`))!
  );
}

Deno.test("a question's game ends on its last move, and only its subject may be illegal", () => {
  for (const { id, legal, script, control } of [LOWER_SINGLE, ...RULE_CASES]) {
    for (const [{ hands, moves }, faults] of [[script, Number(!legal)], [control, 0]] as const) {
      const game = new Reading(layOut(hands, "round-robin"), "round-robin");
      const refused = moves.filter(({ seat, indices }) => game.play(seat, indices));
      assert.deepEqual([refused.length, game.over], [faults, true], id);
    }
  }
});

Deno.test("the plain game ends only under the deal order that its deck was laid out for", () => {
  for (const laid of DEAL_ORDERS) {
    for (const order of DEAL_ORDERS) {
      const game = new Reading(layOut(PLAIN.hands, laid), order);
      const strict = new Reading(layOut(PLAIN.hands, laid), order);
      for (const { seat, indices } of PLAIN.moves) {
        game.playAnyTurn(seat, indices);
        strict.play(seat, indices);
      }
      assert.equal(game.over || strict.over, order === laid, `${laid} as ${order}`);
    }
  }
});

javaTest("correct clients pass all that can be seen, whatever their habits", async () => {
  const habits = [
    "manual,timid",
    "manual,timid,early,blocks,empty,lookup,modest",
    "manual,timid,unsorted,lenient",
    "manual,timid,blocks,from-end",
    "manual,timid,from-end",
  ];
  for (const [at, report] of (await checkClass(habits)).entries()) {
    const rest = report.items.filter(({ status }) => status !== "passed").map(({ id }) => id);
    assert.deepEqual([rest, report.stopped], [NEVER_SEEN, null], habits[at]);
  }
});

javaTest("a client that plays by itself, with nobody at it, is flagged for nothing", async () => {
  const { standard } = await builds();
  await using server = checker({ timing: { personMs: 4000, replyMs: 4000, quietMs: 20 } });
  using _jvm = java(standard, "Client", server.tcpPort, 999, "A,blocks");
  const report = await server.report("A");
  assert.deepEqual([having(report, "failed"), report.stopped], [[], null]);
  const unseen = having(report, "not_observable");
  assert.ok(["chat", "msg", "player_list", "reconnect"].every((id) => unseen.includes(id)));
  assert.ok(RULE_CASES.every(({ id }) => !unseen.includes(id)));
});

javaTest("each seeded bug fails its own item and no other", async () => {
  const own = "connect receive messages join ready chat msg join_shown play pass move game_end " +
    "second_game quit illegal_move full reconnect opening";
  const bugs: Record<string, string[]> = {
    ...Object.fromEntries(own.split(" ").map((item) => [item, [item]])),
    names: ["player_list"],
    shuffle: ["start"],
    stale: ["quit"],
    size: ["single_on_pair"],
    pair_low: ["pair_suit"],
    flush_rank: ["flush_suit"],
    kicker: ["quad_rank", "lower_quad"],
    no_straight_flush: ["straight_flush_on_quad", "straight_flush_rank"],
    wrap: ["wrapped_straight"],
    four: ["four_cards"],
  };
  const habits = [
    ...Object.keys(bugs).map((bug) => `manual,timid,lenient,bug=${bug}`),
    "manual,timid,early,bug=seat",
    "manual,timid,padded",
    "manual,timid,bug=kicker,bug=wrap,bug=opening",
  ];
  const reports = await checkClass(habits, 2000);
  assert.deepEqual(
    Object.fromEntries(reports.map((report, at) => [habits[at], having(report, "failed")])),
    Object.fromEntries(
      [
        ...Object.values(bugs),
        ["player_list"],
        ["play"],
        ["quad_rank", "lower_quad", "opening", "wrapped_straight"],
      ].map((items, at) => [habits[at], items]),
    ),
  );
  const flush = reports[Object.keys(bugs).indexOf("flush_rank")];
  assert.equal(
    flush.items.find(({ id }) => id === "flush_suit")!.evidence,
    "Your client did not accept the flush 4C 6C 8C TC KC on the flush 5D TD JD KD AD.",
  );
});

Deno.test("a caller that hangs, floods or sends rubbish is reported, beside the others", async () => {
  await using server = checker({ timing: { personMs: 1000, replyMs: 500, quietMs: 1 } });
  using _mute = await Deno.connect({ hostname: "127.0.0.1", port: server.tcpPort });
  const [flood, rubbish] = [
    await JavaPeer.join(server, "Flood"),
    await JavaPeer.join(server, "Rubbish"),
    await JavaPeer.join(server, "Hang"),
  ];
  for (let sent = 0; sent < 4000; sent++) flood.send(Type.READY);
  rubbish.wire.write(bytes("ACED0005"));
  assert.match((await server.report("Flood")).stopped!, /flooded/);
  assert.match((await server.report("Rubbish")).stopped!, /second stream header/);
  assert.match((await server.report("")).items[0].evidence, /No stream header came in 1 s/);
  const hang = await server.report("Hang");
  assert.match(hang.items.find(({ id }) => id === "start")!.evidence, /stopped reading at START/);
  assert.deepEqual(having(hang, "passed"), ["connect", "messages", "join"]);
});

Deno.test("one client is checked at a time, unless it is a class", async () => {
  await using server = checker({ capacity: 1 });
  await JavaPeer.join(server, "First");
  await (await JavaPeer.connect(server)).next(Type.FULL);
});

Deno.test("a name stays text in a spreadsheet", () => {
  const cell = (name: string) =>
    csvRow(new Results().report({ name, ip: "::1", began: new Date() })).split(",::1")[0];
  for (const name of ["=1+1", "+1", "-1", "@A1", "007", "1/2", "TRUE", "Mar 3", "＝1"]) {
    assert.equal(cell(name), `"'${name}"`);
  }
  assert.deepEqual(['Ada, "A"', "陳大文"].map(cell), ['"Ada, ""A"""', '"陳大文"']);
});

javaTest(
  "bigtwo check prints JSON, writes a class's CSV and exits with 1 on a failure",
  async () => {
    const { unusual } = await builds();
    await using folder = await tempFolder();
    const csv = `${folder.path}/class.csv`;
    const flags = ["--host", "127.0.0.1", "--port", "0", "--patience", "5", "--json"];
    for (const more of [[], ["--csv", csv], ["--csv", csv]]) {
      await using check = spawnBigtwo(["check", ...flags, ...more], { cwd: unusual });
      const [, port] = await check.prints(/Found your Java client[^]*on port (\d+)/);
      using _jvm = java(unusual, "Client", port, 1, "A,bug=connect");
      await check.prints(/"items"/);
      const { code } = await (more.length > 0 ? check.kill("SIGTERM") : check.finish());
      assert.deepEqual([code, having(JSON.parse(check.output.stdout), "failed")], [1, ["connect"]]);
    }
    const rows = (await Deno.readTextFile(csv)).trim().split("\r\n");
    assert.equal(rows.length, 3);
    assert.match(rows[0], /^name,ip,.*,connect,/);
    assert.match(rows[2], /^"",127\.0\.0\.1,.*,failed,not_observable/);
  },
);
