import assert from "node:assert/strict";
import { seededRandom } from "../../lib/game/random.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { remembered } from "../../lib/web/cookies.ts";
import {
  newTableLink,
  readBots,
  readSettings,
  settingsQuery,
  SITE_SETTINGS,
} from "../../lib/browser/settings_query.ts";
import { readTypedCode } from "../../lib/protocol/typed_code.ts";
import { randomRules, rulesOf } from "../game/support.ts";

const read = (query: string) => readSettings(new URLSearchParams(query));

Deno.test("any settings survive being written as a link", () => {
  const random = seededRandom(2);
  for (let round = 0; round < 300; round++) {
    const settings = {
      rules: randomRules(random),
      deals: random(2) * random(101),
      points: random(2) * random(10_001),
      clock: random(2) * random(601),
      hints: random(2) === 0,
      public: random(2) === 0,
    };
    assert.deepEqual(read(settingsQuery(settings)), settings);
    const { searchParams } = new URL(newTableLink(settings, "hard"), "http://localhost");
    assert.deepEqual([readSettings(searchParams), readBots(searchParams)], [settings, "hard"]);
  }
});

Deno.test("a link may leave settings out or empty, and be retyped in any case", () => {
  assert.deepEqual(read(""), { ...SITE_SETTINGS, rules: PRESETS.hongkong });
  assert.deepEqual(read("rules=&deals=&points=&clock=&hints=&public="), SITE_SETTINGS);
  assert.deepEqual(read("rules=Taiwan,+PLAYERS=3&hints=FALSE&deals=+5"), {
    ...SITE_SETTINGS,
    rules: rulesOf("taiwan,players=3"),
    hints: false,
    deals: 5,
  });
});

Deno.test("a bad setting in a link is refused by name", () => {
  const cases = {
    "rules=macau": /preset must be one of/,
    "rules=taiwan,jokers=2": /"jokers" is not a house rule/,
    "deals=101": /^deals .* 0 to 100$/,
    "points=-1": /^points/,
    "clock=1e2": /^clock/,
    "clock=1.5": /^clock/,
    "public=maybe": /^public/,
  };
  for (const [query, cause] of Object.entries(cases)) {
    assert.match((read(query) as { error: string }).error, cause);
  }
});

Deno.test("a code is found in any case, spacing and width, or in a pasted invitation", () => {
  for (
    const typed of [
      "K7MQ4X",
      " k7m q4x\n",
      "k7m-q4x",
      "Ｋ７ＭＱ４Ｘ",
      "\u200bK7MQ4X",
      "http://192.168.1.5:8000/t/K7MQ4X",
      "Come and play: https://example.com/T/k7mq4x?watch, we need a fourth!",
    ]
  ) assert.deepEqual(readTypedCode(typed), { code: "K7MQ4X", hash: "" }, typed);
  assert.deepEqual(readTypedCode("Main"), { code: "main", hash: "" });
  assert.equal(readTypedCode(" \u3000"), "empty");
  for (const typed of ["K7MQ4", "K7MQ4XX", "new", "https://example.com/", "/t/new", "鋤大弟"]) {
    assert.equal(readTypedCode(typed), "shape", typed);
  }
});

Deno.test("a pasted personal link keeps the part that carries the seat", () => {
  assert.deepEqual(readTypedCode("https://example.com/t/K7MQ4X#seat=K7MQ4X-abc"), {
    code: "K7MQ4X",
    hash: "#seat=K7MQ4X-abc",
  });
});

Deno.test("damaged cookies read as the defaults, and a preset does not erase customised rules", () => {
  const from = (cookie: string) =>
    remembered(new Request("http://localhost", { headers: { cookie } }));
  assert.deepEqual(from("settings=rules=%zz; preset=toString; bots=genius"), {
    settings: SITE_SETTINGS,
    rules: PRESETS.hongkong,
    bots: "normal",
  });
  const custom = from("settings=rules=capsa%2Cbombs=true&deals=3; preset=taiwan; bots=hard");
  assert.deepEqual(custom.settings.rules, rulesOf("capsa,bombs=true"));
  assert.deepEqual([custom.rules, custom.settings.deals, custom.bots], [PRESETS.taiwan, 3, "hard"]);
  assert.equal(from("settings=rules=capsa; preset=taiwan").settings.rules, PRESETS.taiwan);
});
