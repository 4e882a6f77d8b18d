import assert from "node:assert/strict";
import { cardSet } from "../../lib/game/notation.ts";
import { PRESETS, type Rules } from "../../lib/game/rules.ts";
import { EMPTY_VIEW, updateView } from "../../lib/protocol/view.ts";
import { COACH_TEXT } from "../../lib/i18n/coach/mod.ts";
import { GAME_WORDS } from "../../lib/i18n/game/mod.ts";
import { playLabel } from "../../lib/i18n/game/words.ts";
import { LOCALES } from "../../lib/i18n/locales.ts";
import { TABLE_TEXT } from "../../lib/i18n/table/mod.ts";
import { statusLine } from "../../lib/browser/table/status.ts";

const words = { t: TABLE_TEXT.en, g: GAME_WORDS.en, hints: COACH_TEXT.en.hints };

Deno.test("a play names itself under the table's rules and in the table's language", () => {
  const cases = [
    ["en", "course", "KD KC KS 4D 4H", "Full house, kings"],
    ["en", "course", "TH", "Single, 10 of hearts"],
    ["en", "course", "3H 7H 9H JH 2H", "Flush, hearts, 2 high"],
    ["en", "course", "AD 2C 3S 4H 5D", undefined],
    ["en", "hongkong", "AD 2C 3S 4H 5D", "Straight, ace to 5"],
    ["en", "taiwan", "6D 6C 6H", undefined],
    ["zh-HK", "course", "KD KC KS 4D 4H", "K 夫佬"],
    ["zh-TW", "course", "KD KC KS 4D 4H", "K 葫蘆"],
    ["zh-HK", "course", "2S", "單張葵扇2"],
    ["zh-TW", "course", "2S", "單張黑桃2"],
  ] as const;
  for (const [locale, preset, cards, label] of cases) {
    assert.equal(playLabel(GAME_WORDS[locale], PRESETS[preset], cardSet(cards)), label);
  }
});

Deno.test("the status line says why a selection cannot be played", () => {
  const seated = { ...EMPTY_VIEW, seat: 1, players: ["Ada", "Bo", "Cy", "Di"] };
  const view = updateView(seated, {
    type: "state",
    hand: ["4D", "4C", "7S", "KD", "KS"],
    moves: [{ seat: 0, cards: ["9D", "9S"] }],
    counts: [11, 13, 13, 13],
    last: ["9D", "9S"],
    next: 1,
    lead: false,
    opening: false,
    turn: 2,
    clock: null,
  });
  const said = (cards: string) =>
    Object.values(statusLine(view, { selection: cardSet(cards) }, words));
  const { refusals } = words.g;
  assert.deepEqual(said(""), ["Your turn", "To beat: Pair of nines", "turn"]);
  assert.deepEqual(said("4D 4C"), ["Pair of fours", refusals.too_low, "bad"]);
  assert.deepEqual(said("KS"), ["Single, king of spades", refusals.wrong_size, "bad"]);
  assert.deepEqual(said("7S KS"), ["2 cards", refusals.not_a_play, "bad"]);
  assert.deepEqual(said("KD KS"), ["Pair of kings", "Press Play.", "good"]);
});

Deno.test("the status line follows the house rules: straights, the last card, the top play", () => {
  const verdict = (rules: Rules, last: string, hand: string, selected: string, nextHolds = 13) => {
    const players = ["North", "East", "South", "West"];
    const cards = last.split(" ");
    const counts = [8, hand.split(" ").length, nextHolds, 13];
    const view = updateView({ ...EMPTY_VIEW, seat: 1, players, rules }, {
      type: "state",
      hand: hand.split(" "),
      moves: [{ seat: 0, cards }],
      counts,
      last: cards,
      next: 1,
      lead: false,
      opening: false,
      turn: 2,
      clock: null,
    });
    const deal = { ...view.deal!, position: { ...view.deal!.position, counts } };
    const { tone, detail } = statusLine({ ...view, deal }, { selection: cardSet(selected) }, words);
    return tone === "good" || detail;
  };
  const { course, hongkong, taiwan } = PRESETS;
  const { refusals } = words.g;
  const [low, wheel, corner] = ["3D 4C 5S 6H 7D", "AD 2C 3S 4H 5D", "JD QC KS AH 2D"];
  assert.equal(verdict(hongkong, low, wheel, wheel), true);
  assert.equal(verdict(hongkong, low, `${corner} 3S 4H 5D`, corner), refusals.not_a_play);
  assert.equal(verdict(course, low, corner, corner), true);
  assert.equal(verdict(course, "3D 4D 5D 6D 7D", "8S 9S TS JS QS", "8S 9S TS JS QS"), true);
  assert.equal(verdict(taiwan, "9C", "TD KH", "TD", 1), refusals.must_play_highest);
  assert.equal(verdict(taiwan, "9C", "TD KH", "KH", 1), true);
});

Deno.test("every translation of the table page has the same placeholders as the English", () => {
  const places = (text: unknown): unknown =>
    typeof text === "string"
      ? [...new Set(text.match(/(?<=\{)\w+/g))].sort()
      : Object.fromEntries(Object.entries(text!).map(([key, inner]) => [key, places(inner)]));
  for (const locale of LOCALES) assert.deepEqual(places(TABLE_TEXT[locale]), places(words.t));
});
