import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readRecord } from "../../lib/cli/record_file.ts";
import { formatRecord } from "../../lib/game/record_text.ts";
import record from "../fixtures/game/v1.json" with { type: "json" };
import stored from "../fixtures/game/v1.txt" with { type: "text" };
import { deal, Player, runBigtwo, testServer } from "../support/server.ts";
import { tempFolder, test } from "../support/test.ts";

const read = (text: string) => readRecord(Buffer.from(text));
const SYMBOLS: Record<string, string> = { D: "♦", C: "♣️", H: "♡", S: "♠" };

Deno.test("a format-1 game reads the same, however it was saved or retyped", () => {
  const text = stored;
  const cards = (change: (rank: string, suit: string) => string) =>
    text.replace(/\b([2-9TJQKA])([DCHS])\b/g, (_, rank, suit) => change(rank, suit));
  const retyped = [
    text.replaceAll("\n", "\r"),
    `\`\`\`text\n${text}\`\`\``,
    text.replaceAll("\n", " \n\n\t").replaceAll(": ", " ：\u00a0"),
    text.replace(/^(Seat|Hand|Rules).*/gm, (line) => line.toUpperCase()),
    text.replace(/ \(\w+\)/g, "").replace(/ -(\d)/g, " −$1"),
    cards((rank, suit) => (rank + suit).toLowerCase() + ","),
    cards((rank, suit) => rank.replace("T", "10") + SYMBOLS[suit]),
    cards((rank, suit) => suit + rank),
    cards((rank, suit) => ({ D: "方塊", C: "梅花", H: "紅心", S: "黑桃" })[suit] + rank),
    text.replaceAll(": pass", ": 過").replace("hongkong", "Hong Kong"),
    text.replace(/^.+/gm, "$& # note: 3D (why?)"),
    text.replace(/^Seat.+/gm, "$& (a good move)"),
    text.replace(/^/gm, "> "),
    text.replace(/^.+/gm, '"$&"'),
    text.replace(/^Seat/gm, "1. Seat"),
  ];
  for (const form of retyped) assert.deepEqual(read(form), record);
  for (const form of [text, JSON.stringify(record, null, 2)]) {
    for (const mark of ["", "\ufeff"]) {
      const saved = mark + form.replaceAll("\n", "\r\n");
      const utf16 = () => Buffer.from(saved, "utf16le");
      for (const bytes of [Buffer.from(saved), utf16(), utf16().swap16()]) {
        assert.deepEqual(readRecord(bytes), record);
      }
    }
  }
});

Deno.test("a name that looks like a remark or a move stays whole", () => {
  for (const name of ["Al #1", "x): 3D #", "a // b", '"Bo"', "Zoë: (2) 😀"]) {
    const named = { ...record, players: record.players.with(0, name) };
    assert.deepEqual(read(stored.replaceAll("North", name)), named);
  }
});

Deno.test("a mistake is named with its line", () => {
  const lines = stored.split("\n");
  const at = (start: string) => lines.findIndex((line) => line.startsWith(start));
  const cases: [number, (line: string) => string, string][] = [
    [at("Rules"), () => "Rules: mars", "preset must be"],
    [at("Hand 2"), (line) => line.slice(0, -3), "Expected 13 cards, found 12"],
    [at("Hand 2"), (line) => `${line.slice(0, -2)}${record.hands[0][0]}`, "dealt twice"],
    [at("Seat"), (line) => `${line} 1X`, '"1X" is not a card'],
    [at("Seat"), (line) => line.replace(/:.*/, ": pass"), "cannot pass"],
    [at("Seat") + 1, () => lines[at("Seat")], "it is seat 3.s turn"],
    [at("Seat") + 1, () => "3D", "Expected a label"],
    [at("Winner"), () => `Winner: ${(record.winner + 1) % 4 + 1}`, "The winner is"],
    [at("Scores"), () => "Scores: 1 2 3 4", "The scores are"],
  ];
  for (const [index, change, words] of cases) {
    const text = lines.with(index, change(lines[index])).join("\r\n");
    assert.throws(() => read(text), new RegExp(`line ${index + 1}: .*${words}`));
  }
  assert.throws(() => read(lines.slice(0, 20).join("\n")), /line 20: The moves stop before/);
  assert.throws(
    () => readRecord(Buffer.from("Big Two\nPlayer 1: Jos\xe9", "latin1")),
    /line 2: .*UTF-8/,
  );

  const json = JSON.stringify(record, null, 2).split("\n");
  const third = json.flatMap((line, index) => line.includes('"seat"') ? [index] : [])[2];
  const wrongSeat = json.with(third, `"seat": ${record.moves[0].seat},`).join("\n");
  assert.throws(
    () => read(wrongSeat),
    new RegExp(`line ${third}: Under the rules "hongkong", it is seat`),
  );
  for (const broken of ['"seat" 1,', '"seat": oops,']) {
    assert.throws(
      () => read(json.with(third, broken).join("\n")),
      new RegExp(`line ${third + 1}: .*JSON`),
    );
  }
});

test(
  "bigtwo replay prints a game with its names made harmless, or one line of error",
  [],
  async () => {
    await using folder = await tempFolder();
    const file = `${folder.path}/game.json`;
    Deno.writeTextFileSync(
      file,
      JSON.stringify({ ...record, players: record.players.with(0, "\x1b[2J") }),
    );
    const printed = await runBigtwo(["replay", file]);
    assert.deepEqual([printed.code, printed.stdout], [
      0,
      stored.replaceAll("North", "\\u001b[2J"),
    ]);
    const missing = await runBigtwo(["replay", "nothing.txt"]);
    assert.deepEqual([missing.code, missing.stderr], [1, "bigtwo: nothing.txt: no such file\n"]);
  },
);

Deno.test("a record's notes survive both forms, in lines that an older reader passes over", () => {
  const noted = {
    ...read(stored),
    players: record.players.with(1, ""),
    moves: record.moves.map((move, at) =>
      at % 3 ? move : { ...move, auto: at ? "clock" : "stand_in" }
    ),
    undone: true,
    kind: "daily",
    bots: [null, "hard", null, "easy"],
    previous: "4z37aqmb3wt2ttk8",
    series: { key: "2026-01-02:taiwan", deal: 0, length: 8 },
    shuffle: { algorithm: 1, commit: "c0", seed: "5e", entropy: ["", "-", "a_B", ""] },
  } as never;
  const text = formatRecord(noted);
  for (const form of [text, text.replace(/^/gm, "> "), JSON.stringify(noted)]) {
    assert.deepEqual(read(form), noted);
  }
  assert.equal(
    text.replace(/^#.*\n/gm, "").trim(),
    formatRecord({ ...read(stored), players: record.players.with(1, "") }).trim(),
  );
  assert.deepEqual(read(`${stored}# Seed: 42\n`), record);
});

test("bigtwo replay checks a real game's shuffle, and names what was changed", [], async () => {
  await using server = await testServer();
  await using folder = await tempFolder();
  const player = await Player.join(server, { name: "Ada", table: "new", bots: "easy" });
  await deal([player]);
  const { game } = await player.finish();
  const text = await (await fetch(`${server.url}/api/games/${game}?format=text`)).text();
  const replay = (text: string) => {
    Deno.writeTextFileSync(`${folder.path}/game.txt`, text);
    return runBigtwo(["replay", `${folder.path}/game.txt`]);
  };
  const sound = await replay(text);
  assert.deepEqual([sound.code, sound.stdout], [0, text]);
  assert.match(sound.stderr, /The shuffle holds/);
  for (
    const [changed, cause] of [
      [text.replace(/Seed: \w+/, `Seed: ${"0".repeat(64)}`), /seed is not the one/],
      [text.replace(/Entropy 1:.*/, "Entropy 1: other"), /do not deal hand 1/],
      [text.replace(/# Seed.*/, ""), /cannot be checked/],
    ] as const
  ) {
    const { code, stderr } = await replay(changed);
    assert.equal(code, 1);
    assert.match(stderr, cause);
  }
});
