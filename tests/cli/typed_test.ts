import assert from "node:assert/strict";
import { Command } from "commander";
import * as fc from "fast-check";
import { spellArguments } from "../../lib/cli/flags.ts";
import { addServeOptions, type ServeOptions } from "../../lib/cli/serve_options.ts";
import { cardSet, isPass, parseCard, parseCards } from "../../lib/game/notation.ts";
import { formatRules, parseRules, PRESET_NAMES } from "../../lib/game/rules.ts";
import { choose } from "../../lib/game/spelling.ts";
import { GAME_WORDS } from "../../lib/i18n/game/mod.ts";
import { cardLabel } from "../../lib/i18n/game/words.ts";
import { RULES_TEXT } from "../../lib/i18n/rules/mod.ts";
import { BOT_LEVELS } from "../../lib/protocol/settings.ts";
import { readTableLink, readTypedCode } from "../../lib/protocol/typed_code.ts";
import { tempFolder, test } from "../support/test.ts";

const rules = (text: string) => {
  const parsed = parseRules(text);
  return "error" in parsed ? parsed.error : formatRules(parsed);
};

Deno.test("what the site calls a card, a pass, a level or a preset is read back", () => {
  for (const words of Object.values(GAME_WORDS)) {
    for (let card = 0; card < 52; card++) assert.equal(parseCard(cardLabel(words, card)), card);
    assert.ok(isPass(words.pass));
    for (const level of BOT_LEVELS) assert.equal(choose(BOT_LEVELS, words.levels[level]), level);
  }
  for (const { presets, titles, yes, no } of Object.values(RULES_TEXT)) {
    for (const preset of PRESET_NAMES) assert.equal(rules(presets[preset].name), preset);
    assert.equal(
      rules(`${presets.course.name}, ${titles.bombs}: ${yes}, ${titles.triples}: ${no}`),
      "course,triples=false,bombs=true",
    );
  }
});

Deno.test("cards are read with the suit on either side, in any script", () => {
  const forms = ["s10 hA", "♠️🔟 ❤️A", "黑桃十、红桃Ａ", "🂪🂱", "10 ♠ A ♥", "[TS, AH]", "S10-HA"];
  for (const form of [...forms, "ten of spades, Ace of Hearts", "ts ha", "10sah", "t\u200bs ah."]) {
    assert.equal(parseCards(form), cardSet("TS AH"), form);
  }
  assert.equal(parseCards("♠AKQ ♥ 3 4"), cardSet("AS KS QS 3H 4H"));
  for (const word of ["-", "3", "hat", "1s", "3♠♥", "🂬", "🃏"]) {
    assert.deepEqual(parseCards(word), { code: "bad_card", word });
  }
  assert.deepEqual(parseCards(["3d 3s"]), { code: "bad_card", word: "3d 3s" });
});

Deno.test("rules are read as they are said", () => {
  for (
    const [typed, meant] of [
      ["Hong Kong", "hongkong"],
      ['"hong-kong rules"\r', "hongkong"],
      ["ＨＫ，３人", "hongkong,players=3"],
      ["Pusoy Dos (2 players)", "pusoy,players=2"],
      ["course, bombs, no triples", "course,triples=false,bombs=true"],
      ["course bombs no triples", "course,triples=false,bombs=true"],
      ["course; Pass Lock = yes; last_card", "course,passLock=true,lastCard=true"],
      ["course,straights=No Wrap,no-flushes", "course,flushes=none"],
      ["course,suits=♣ < ♦ < ♥ < ♠", "course,suits=CDHS"],
      ["course players 3 max hand 13", "course,players=3,maxHand=13"],
    ]
  ) assert.equal(rules(typed), meant, typed);
  assert.match(rules("course" + ",bombs".repeat(200)), /at most 1000/);
  assert.match(rules("hong"), /preset must be one of/);
  assert.match(rules("taiwan, 5 players"), /players must be one of 2, 3, 4/);
  assert.match(rules("taiwan, bombs=maybe"), /bombs must be one of/);
  assert.match(rules("taiwan, hongkong"), /"hongkong" is not a house rule/);
});

Deno.test("a table is found by its code or its link, however that was passed on", () => {
  for (
    const typed of [
      "abc 234",
      "ＡＢＣ－２３４",
      "Table code: abc234",
      "join abc234 please",
      "桌號：ABC234",
      "Join me! <https://example.org/big/two/t/abc234/>.",
      "example.org/t/cards/t/ABC234?watch",
      "https://scan.example/?url=https%3A%2F%2Fexample.org%2Ft%2FABC234&id=7",
    ]
  ) assert.deepEqual(readTypedCode(typed), { code: "ABC234", hash: "" }, typed);
  assert.deepEqual(readTableLink("來玩http://[::1]:8000/bigtwo/t/Main?watch#seat=main-x。"), {
    site: "http://[::1]:8000/bigtwo",
    code: "main",
    search: "?watch",
    hash: "#seat=main-x",
  });
  assert.deepEqual(["  ", "ABC23", "https://example.org/"].map(readTypedCode), [
    "empty",
    "shape",
    "shape",
  ]);
});

Deno.test("no text makes a reader throw", () => {
  const piece = fc.constantFrom(
    ..."3 d s ♠ 10 , = no course 黑桃 /t/ %3a of 🂡 ( \n".split(" "),
    " ",
  );
  const text = fc.oneof(fc.string({ unit: piece }), fc.string({ unit: "binary" }));
  fc.assert(
    fc.property(text, (typed) => {
      const cards = parseCards(typed);
      assert.ok(typeof cards === "number" ? Number.isSafeInteger(cards) : cards.word);
      assert.ok(rules(typed) && readTypedCode(typed));
    }),
    { seed: 2396, numRuns: 2000 },
  );
});

/** The options of `serve`, and its warnings, under some variables. */
function serveWith(variables: Record<string, string>, ...args: string[]) {
  const before = Deno.env.toObject();
  for (const [name, value] of Object.entries(variables)) Deno.env.set(name, value);
  try {
    const warnings: string[] = [];
    const command = addServeOptions(new Command(), (text) => warnings.push(text))
      .exitOverride().configureOutput({ writeErr() {} }).action(() => {});
    return {
      warnings,
      ...command.parse(spellArguments(command, args), { from: "user" }).opts<ServeOptions>(),
    };
  } finally {
    for (const name of Object.keys(Deno.env.toObject())) Deno.env.delete(name);
    for (const [name, value] of Object.entries(before)) Deno.env.set(name, value);
  }
}

test("flags and variables are read as they were meant", [], () => {
  assert.partialDeepStrictEqual(
    serveWith({
      BIGTWO_DATA: "games\r",
      BIGTWO_LOG_LEVEL: "WARN",
      BIGTWO_BOT_LEVEL: '"Hard"\r',
      BIGTWO_TRACE: "True\r",
      BIGTWO_LOG_JSON: "'off'",
      BIGTWO_HOST: "\r",
      BIGTWO_MAX_TABLES: "10,000",
      BIGTWO_PUBLIC_URL: "HTTPS://Example.org/big/two/\r",
      bigtwo_bots: "３",
    }),
    {
      data: "games",
      logLevel: "warning",
      botLevel: "hard",
      trace: true,
      maxTables: 10_000,
      publicUrl: "https://example.org/big/two",
      bots: 3,
      warnings: [],
    },
  );
  assert.partialDeepStrictEqual(
    serveWith({ HOME: "/home/ada" }, "--Data=~/x", "—tcp_port", "1", "--labs=yes", "--trace\r"),
    { data: "/home/ada/x", tcpPort: 1, labs: true, trace: true },
  );
  assert.equal(serveWith({ HOME: "/h" }, "--data", "${HOME}/x").data, "/h/x");
  assert.equal(serveWith({ BIGTWO_LABS: "no\r" }, "--trace=false").labs, undefined);
  assert.throws(() => serveWith({}, "--data", "~bob/x"), /~bob stands for nothing/);
  assert.throws(() => serveWith({}, "--seat-hold", "0,500"), /Give a number/);
  assert.throws(() => serveWith({}, "--public-url", "example.org"), /Begin with https/);
});

Deno.test("variables that Kubernetes injects, or that name no flag, are ignored", () => {
  const { port, warnings } = serveWith({
    BIGTWO_PORT: "tcp://192.0.2.1:8000",
    BIGTWO_PORT_8000_TCP_ADDR: "192.0.2.1",
    BIGTWO_SERVICE_HOST: "192.0.2.1",
    BIGTWO_PROT: "80",
  });
  assert.equal(port, 8000);
  assert.match(
    warnings.sort().join("\n"),
    /^BIGTWO_PORT=tcp.*Kubernetes.*\nBIGTWO_PROT is ignored.*$/,
  );
});

test(
  "a folder that already has a stray carriage return in its name is still used",
  [],
  async () => {
    await using folder = await tempFolder();
    const data = `${folder.path}/games\r`;
    Deno.mkdirSync(data);
    assert.equal(serveWith({ BIGTWO_DATA: data }).data, data);
  },
);
