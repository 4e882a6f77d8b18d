import assert from "node:assert/strict";
import { signal } from "@preact/signals";
import * as fc from "fast-check";
import { easyMove } from "../../lib/bot/easy.ts";
import { TableConnection } from "../../lib/browser/table/connection.ts";
import { matchStory, payments, placesOf } from "../../lib/browser/table/ending.ts";
import { withBotNames } from "../../lib/browser/table/transports.ts";
import { currentTrick } from "../../lib/browser/table/trick.ts";
import { forcedPassDelay, Turn } from "../../lib/browser/table/turn.ts";
import { dealHands, playMove, startDeal } from "../../lib/game/deal.ts";
import { cardNames, cardSet } from "../../lib/game/notation.ts";
import { OVER } from "../../lib/game/position.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { PRESETS, type Rules } from "../../lib/game/rules.ts";
import { scoreDeal } from "../../lib/game/score.ts";
import { TABLE_TEXT } from "../../lib/i18n/table/mod.ts";
import { DEFAULT_SETTINGS } from "../../lib/protocol/settings.ts";
import { BOT_NAMES } from "../../lib/table/seating.ts";
import { eventually } from "../support/test.ts";

// A turn lasts as long as its page, so nothing stops the timers of its notices.
Deno.test.sanitizer({ ops: false, resources: false });

const HAND = "4D 4C 7S 9H KD KS";

/** A page in seat 3, whose table is scripted. Each of `moves` is some cards, or "" for a pass. */
async function seated(
  {
    moves = ["5D"],
    hand = HAND,
    rules = PRESETS.course as Rules,
    kind = "person",
    autoPass = false,
  } = {},
) {
  const sent: { type: string; cards?: string[] }[] = [];
  let tell = (_: object) => {};
  const connection = new TableConnection(
    { table: "ABCDEF", watch: false },
    withBotNames((events) => {
      tell = (message) => events.message(message as never);
      return Promise.resolve({ send: (message) => sent.push(message as never), close() {} });
    }, TABLE_TEXT["zh-HK"].bots),
  );
  const turn = new Turn(connection, signal(autoPass));
  connection.enter({ name: "Di" });
  await eventually("the join", () => sent.pop());
  const players = ["Bot Plum", "Bo", "Cy", "Di"];
  const cards = (text: string) => text ? text.split(" ") : [];
  tell({ type: "player_list", table: "ABCDEF", seat: 3, token: "t", players, ready: [], rules });
  const made = moves.map((move, index) => ({ seat: index % 4, cards: cards(move) }));
  tell({
    type: "state",
    hand: cards(hand),
    moves: made,
    next: 0,
    opening: false,
    turn: 10,
    clock: null,
  });
  tell({
    type: "table",
    seats: players.map((name) => ({ name, kind })),
    settings: DEFAULT_SETTINGS,
  });
  const move = (text: string, more = {}) => {
    const { deal, turn } = connection.view.value;
    const seat = connection.moving.value ? 3 : deal!.position.next;
    tell({ type: "move", seat, cards: cards(text), turn: turn + 1, ...more });
  };
  const moved = () => eventually("a move", () => sent.pop()?.cards);
  const held = () => cardNames(rules, connection.view.value.deal!.hand).join(" ");
  return {
    connection,
    turn,
    sent,
    tell,
    move,
    moved,
    held,
    [Symbol.dispose]: () => connection.close(),
  };
}

Deno.test("a play leaves the hand at once, and comes back raised with the reason if refused", async () => {
  using page = await seated({ moves: ["5D", "", ""] });
  const { turn } = page;
  turn.select(cardSet("7S"));
  turn.play();
  turn.play();
  assert.deepEqual([page.held(), turn.canMove.value, page.sent.length], [
    "4D 4C 9H KD KS",
    false,
    1,
  ]);
  page.tell({ type: "error", code: "unavailable" });
  assert.deepEqual([page.held(), turn.selection.value], [HAND, cardSet("7S")]);
  assert.deepEqual(turn.notice.value, { refusal: "unavailable" });
  turn.play();
  page.move("7S");
  assert.deepEqual([page.held(), turn.selection.value], ["4D 4C 9H KD KS", 0]);
});

Deno.test("a pass keeps raised cards raised, and one that the last-card rule forbids says why", async () => {
  using page = await seated({ moves: ["5D", "", ""] });
  page.turn.select(cardSet("KD KS"));
  page.turn.pass();
  assert.deepEqual([await page.moved(), page.turn.selection.value], [[], cardSet("KD KS")]);

  const won = (cards: string) => [cards, "", "", ""];
  const moves = [
    ...won("3D 3C 3H 3S 5C"),
    ...won("6D 6C 6H 6S 5H"),
    "8D",
    "",
    "",
    "",
    "8C",
    "",
    "",
  ];
  using last = await seated({ moves, rules: PRESETS.taiwan });
  last.turn.pass();
  assert.deepEqual([last.turn.notice.value, last.sent], [{ say: "mustStop" }, []]);
});

Deno.test("a queued move is made on its turn, unless the table changes what it means", async (t) => {
  const cases: [string, string[], string, string[], string[] | string][] = [
    ["a play that still beats the table", ["5D"], "9H", ["6D", ""], ["9H"]],
    ["a pass on the same trick", ["5D"], "", ["6D", "8D"], []],
    ["a lead after the others pass", ["5D", "", "", "7C"], "4D 4C", ["", "", ""], ["4D", "4C"]],
    ["a play that is beaten", ["5D"], "9H", ["TD"], "dropped"],
    ["a lead whose trick is taken", ["5D", "", "", "7C"], "9H", ["8D"], "dropped"],
    ["a pass that would be a lead", ["5D", "", "", "7C"], "", ["", "", ""], "droppedTrick"],
    ["a pass on a trick that ends", ["5D", "6D", "", ""], "", [""], "droppedTrick"],
  ];
  for (const [name, moves, cards, then, outcome] of cases) {
    await t.step(name, async () => {
      using page = await seated({ moves });
      page.turn.select(cardSet(cards));
      if (cards) page.turn.play();
      else page.turn.pass();
      assert.deepEqual([page.turn.queued.value?.cards, page.sent], [cardSet(cards), []]);
      for (const move of then) page.move(move);
      if (typeof outcome !== "string") return assert.deepEqual(await page.moved(), outcome);
      assert.deepEqual([page.turn.queued.value, page.turn.notice.value], [null, { say: outcome }]);
    });
  }
});

Deno.test("a forced pass is made for the player, but not after their clock has run out", async () => {
  using page = await seated({ moves: ["AD", "", ""], kind: "bot", autoPass: true });
  assert.deepEqual([page.turn.awaited.value, await page.moved()], [false, []]);
  for (const move of ["", "5D", "", ""]) page.move(move);
  page.move("", { auto: "clock" });
  for (const move of ["AS", "", ""]) page.move(move);
  assert.deepEqual([page.turn.stuck.value, page.turn.passing.value], [true, false]);
});

Deno.test("among people, a forced pass takes as long as the player's chosen passes do", async () => {
  const delays = async (options: object) => {
    using page = await seated(options);
    return [0, 0.5, 0.99].map((draw) =>
      Math.round(forcedPassDelay(page.connection.view.value, [1000, 2000, 9000], () => draw))
    );
  };
  assert.deepEqual(await delays({ moves: ["AD", "", ""] }), [850, 2000, 6000]);
  assert.deepEqual(await delays({ moves: ["AD", "", ""], kind: "bot" }), [700, 700, 700]);
  // Everyone knows that nothing beats the top card.
  assert.deepEqual(await delays({ moves: ["2S", "", ""] }), [700, 700, 700]);
});

Deno.test("the trick is the moves since the lead, and bots have their names in each language", async () => {
  using page = await seated({ moves: ["5D", "6D", "", "", ""] });
  const trick = () => currentTrick(page.connection.view.value.deal!).map(({ index }) => index);
  assert.deepEqual(trick(), [0, 1, 2, 3, 4]);
  page.move("3C");
  assert.deepEqual(trick(), [5]);
  const { players, details } = page.connection.view.value;
  assert.deepEqual([players[0], details!.seats[0]!.name, players[1]], [
    "電腦阿梅",
    "電腦阿梅",
    "Bo",
  ]);
  assert.deepEqual(Object.keys(TABLE_TEXT.en.bots), BOT_NAMES);
});

Deno.test("the payments that are shown add up to every score, under every preset", () => {
  const presets = fc.constantFrom(...Object.values(PRESETS));
  const settlements = fc.constantFrom(
    ..."winner pairwise accumulate".split(" ") as Rules["settlement"][],
  );
  const add = fc.property(presets, settlements, fc.nat(), (preset, settlement, seed) => {
    const rules = { ...preset, settlement };
    let deal = startDeal(rules, dealHands(rules, seededRandom(seed)));
    while (deal.position.next !== OVER) {
      deal = playMove(deal, easyMove(deal.position, deal.hands[deal.position.next]));
    }
    const result = scoreDeal(deal.position, deal.hands);
    const net = result.scores.map(() => 0);
    for (const { from, to, points } of payments(rules, result)) {
      net[from] -= points;
      if (to !== null) net[to] += points;
    }
    assert.deepEqual(net, result.scores);
  });
  fc.assert(add, { seed: 2396 });
});

Deno.test("a match's story has its biggest win and its changes of lead", () => {
  const rows = [[5, -5, 0], [-5, 5, 0], [-2, 9, -7], [20, -4, -16], [1, 0, -1]];
  const sheet = {
    deals: 7,
    rows: rows.map((scores) => ({ game: null, scores })),
    totals: [19, 5, -24],
  };
  assert.deepEqual(matchStory(sheet as never), {
    biggestWin: { seat: 0, deal: 6, points: 20 },
    leadChanges: 2,
    leader: { seat: 0, since: 6 },
  });
  assert.deepEqual(placesOf([3, 7, 7, -17]), [3, 1, 1, 4]);
});
