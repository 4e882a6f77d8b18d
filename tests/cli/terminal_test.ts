import assert from "node:assert/strict";
import { stripVTControlCharacters } from "node:util";
import { parseInput as parseAt } from "../../lib/cli/terminal/input.ts";
import { TablePrinter } from "../../lib/cli/terminal/printer.ts";
import { padded, Style, wrap } from "../../lib/cli/terminal/style.ts";
import type { SeatView } from "../../lib/game/deal.ts";
import { cardSet } from "../../lib/game/notation.ts";
import { classify } from "../../lib/game/play.ts";
import { firstPosition } from "../../lib/game/position.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { EMPTY_VIEW } from "../../lib/protocol/view.ts";

const parseInput = (line: string, deal: SeatView | null, script = false) =>
  parseAt(line, { ...EMPTY_VIEW, deal }, script);
const said = (text: string) => ({ kind: "send", message: { type: "msg", text } });

function facing(last: string, hand: string): SeatView {
  const position = firstPosition(PRESETS.course, 0, false);
  position.last = cardSet(last);
  position.strength = classify(PRESETS.course, position.last);
  return { position, seat: 0, hand: cardSet(hand), openedLowest: true, moves: [] };
}

Deno.test("cards are read however they are typed", () => {
  const lines = [
    "3d 10s",
    "3D,TS",
    " play 3d10s ",
    "3♦ 10♠️",
    "♦3 ♠10",
    "３ｄ　１０ｓ",
    "ts\t3d\r",
  ];
  for (const line of lines) {
    assert.deepEqual(parseInput(line, null), { kind: "move", cards: cardSet("3D TS") }, line);
  }
  for (const line of ["pass", "P", "/pass", "過", "不出", "Lewat"]) {
    assert.deepEqual(parseInput(line, null), { kind: "move", cards: 0 });
  }
});

Deno.test("ranks alone play the weakest suits that will do", () => {
  const hand = "7D 7C 7S TH";
  const meant = (line: string, last: string) => parseInput(line, facing(last, hand));
  assert.deepEqual(meant("7", "7H"), { kind: "move", cards: cardSet("7S") });
  assert.deepEqual(meant("77", ""), { kind: "move", cards: cardSet("7D 7C") });
  assert.deepEqual(meant("10", "3D"), { kind: "move", cards: cardSet("TH") });
  assert.equal(meant("7 10", "").kind, "mistake");
});

Deno.test("other lines are chat, but mistyped cards are never shown to the table", () => {
  for (const line of ["hello", "as if!", "pass the salt", "好牌", "constructor", "2 more games"]) {
    assert.deepEqual(parseInput(line, null), said(line));
  }
  assert.deepEqual(parseInput("say 3D", null), said("3D"));
  for (const line of ["3x", "3d 3d", "kh kz", "1d", "3d4d5d6d7x", "11h 3c"]) {
    assert.equal(parseInput(line, null).kind, "mistake", line);
  }
});

Deno.test("no line that names a card is chat", () => {
  const deal = facing("3D", "7D KD KS AH 2S");
  for (const line of ["s2", "A❤️", "黑桃2", "出 葵扇2", "ace of hearts", "♠️2", "🂢", "Ｓ２"]) {
    assert.equal(parseInput(line, deal).kind, "move", line);
  }
  const lines = [
    ...[
      "paly 2s",
      "s:2",
      "2sgg",
      "2's",
      "pair of kings",
      "黑桃老二",
      "2s please",
      "s2?",
      "黑桃2吧",
      "i have A❤️",
      "2ss",
      "s22",
      "d1",
      "/2s!",
      "7 7 x",
    ],
    ...[
      "kd,ks,",
      "ks kd qq",
      "10 of spades!",
      "pla kh",
      "d3s4h5x",
      "x#seat=ABC234-abc",
      "紅心K 紅心",
    ],
  ];
  for (const line of lines) assert.notEqual(parseInput(line, deal).kind, "send", line);
});

Deno.test("small talk plays nothing unasked", () => {
  const deal = facing("", "3D 5D 5C 5H 6D 6C 6H 8D 8C QD QC KD KS AD AH");
  for (const line of ["kk", "KK", "k", "ok", "qq", "aa", "ah", "Ha", "da", "88", "666", "555"]) {
    assert.equal(parseInput(line, deal).kind, line === "ok" ? "send" : "confirm", line);
  }
  for (const line of ["three", "king", "三", "pair of 8s", "一對K", "three sixes", "8-8", "k."]) {
    assert.equal(parseInput(line, deal).kind, "confirm", line);
  }
  const talk = [
    "haha",
    "ha ha",
    "jk",
    "3q",
    "233",
    "ta",
    "666666",
    "❤️",
    "...",
    ":)",
    "-",
    "1 sec",
  ];
  for (
    const line of [...talk, "hat", "it's ok", "that's sad", "play well", "打得好", "<3 you all"]
  ) {
    assert.deepEqual(parseInput(line, deal), said(line));
  }
  assert.equal(parseInput("kk", null).kind, "send");
  assert.equal(parseInput("kk", facing("3D", "4D")).kind, "mistake");
  for (const line of ["k k", "play kk", "kd ks"]) {
    assert.deepEqual(parseInput(line, deal), { kind: "move", cards: cardSet("KD KS") });
  }
  for (const input of [parseInput("AH", deal), parseInput("ah", deal, true)]) {
    assert.deepEqual(input, { kind: "move", cards: cardSet("AH") });
  }
});

Deno.test("commands find a seat by its number or its player's name", () => {
  const view = {
    ...EMPTY_VIEW,
    seat: 0,
    players: ["Ada", "Bot Plum", "Mary Ann", null],
    details: { seats: [{}, { kind: "bot" }, {}, null], banned: [{ id: 7, name: "Eve" }] } as never,
  };
  for (
    const [line, message] of Object.entries({
      "free mary": { type: "remove", seat: 2, ban: false },
      "/Vote ３": { type: "remove", seat: 2, ban: false },
      "swap plum": { type: "swap", seat: 1, with: undefined },
      "swap Mary Ann": { type: "swap", seat: 2, with: 0 },
      "swap mary ann with 4": { type: "swap", seat: 2, with: 3 },
      "unban EVE": { type: "unban", id: 7 },
      "rename “陳 大文”": { type: "rename", name: "陳 大文" },
      "react good game": { type: "react", phrase: "good_game" },
      "react 👍": { type: "react", phrase: "thumbs_up" },
      "bots Hard": { type: "add_bot", level: "hard" },
    })
  ) assert.deepEqual(parseAt(line, view), { kind: "send", message }, line);
  for (const line of ["ban mary", "link K7M-Q4X-9TD"]) {
    assert.equal(parseAt(line, view).kind, "confirm");
  }
  for (const line of ["free a", "ban 4", "swap 5", "rename", "K7M-Q4X-9TD"]) {
    assert.equal(parseAt(line, view).kind, "mistake", line);
  }
  for (const line of ["back", "bots are hard", "undo that!", "/deal blocks"]) {
    assert.deepEqual(parseAt(line, view), said(line));
  }
});

Deno.test("cards are coloured symbols, or without colour the names that can be typed", () => {
  const cards = cardSet("TS 3D 3C");
  assert.equal(new Style(false).cards(PRESETS.taiwan, cards), "3C 3D TS");
  // deno-lint-ignore no-control-regex
  const parts = new Style(true).cards(PRESETS.course, cards).split(/\x1b\[[\d;]*m/);
  assert.deepEqual(parts.filter((part) => part.trim()), ["3♦ ", "3♣ ", "10♠ "]);
  const row = new Style(true).cards(PRESETS.course, cards);
  assert.equal(stripVTControlCharacters(wrap(row, 10)), "3♦  3♣  \n10♠ ");
  assert.equal(wrap("say /deal blocks", 12), "say /deal \nblocks");
  assert.equal(wrap("unbreakable word", 6), "unbreakable \nword");
  assert.equal(padded("陳😀a", 7), "陳😀a  ");
});

Deno.test("nothing that a server says can act on the terminal", () => {
  const evil = "\x1b]0;x\x07\r\u202e";
  const view = { ...EMPTY_VIEW, table: evil, seat: 0, players: [evil, evil], ready: [true, false] };
  const printer = new TablePrinter(view, new Style(false));
  const end = { winner: 1, players: [evil, evil], hands: [[], []], scores: [evil, evil] };
  const lines = [
    { type: "msg", seat: 1, name: evil, text: evil },
    { type: "join", seat: 1, name: evil },
    { type: "quit", seat: 1 },
    { type: "error", message: evil },
    { type: "move", seat: 1, cards: [] },
    { type: "end", ...end },
  ].flatMap((message) => printer.describe(message as never));
  const all = [...lines, printer.welcome(), printer.overview(), ...printer.status()].join("");
  assert.match(all, /\\u001b/);
  assert.doesNotMatch(all, /[\p{Cc}\p{Bidi_Control}]/u);
});
