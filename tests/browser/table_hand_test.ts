import assert from "node:assert/strict";
import * as fc from "fast-check";
import { arrangePlay, nextChoice, quickPlays } from "../../lib/browser/table/choices.ts";
import { fan } from "../../lib/browser/table/fan.ts";
import {
  bestSplits,
  fitGroups,
  type Groups,
  moveCards,
  nudge,
  sortedGroups,
  toggleGroup,
} from "../../lib/browser/table/groups.ts";
import { cardsOf, DECK, rankOf, setOf } from "../../lib/game/cards.ts";
import { playsIn } from "../../lib/game/generate.ts";
import { cardName, cardNames, cardSet, parseCard } from "../../lib/game/notation.ts";
import { classify } from "../../lib/game/play.ts";
import { PRESETS, type Rules } from "../../lib/game/rules.ts";
import { browserTest, newPage, type Page, problems } from "../support/browser.ts";
import { testServer } from "../support/server.ts";
import * as table from "../support/table_page.ts";

const { course, taiwan } = PRESETS;
const shown = (groups: Groups) => groups.map((group) => group.map(cardName).join(" ")).join(" | ");
const held = (text: string) =>
  text.split(" | ").map((group) => group.split(" ").map((name) => parseCard(name)!));
const hands = (minLength: number, maxLength: number) =>
  fc.shuffledSubarray(cardsOf(DECK), { minLength, maxLength }).map(setOf);

Deno.test("hands and plays are laid out in the order in which people read them", () => {
  assert.equal(shown(sortedGroups(taiwan, cardSet("2C 3D 3C KD"), "rank")), "3C 3D KD 2C");
  assert.equal(shown(sortedGroups(taiwan, cardSet("2C 3D 3C KD"), "suit")), "3C 2C | 3D KD");
  assert.equal(shown([arrangePlay(taiwan, cardSet("3S 4H 5D AD 2C"))]), "AD 2C 3S 4H 5D");
  assert.equal(shown([arrangePlay(taiwan, cardSet("4D 4H KC KD KS"))]), "KC KD KS 4D 4H");
});

Deno.test("quick selection offers each strength once, the player's own groups first", () => {
  const plays = playsIn(course, cardSet("4D 4H 9D 9C KD KC KS"));
  const offered = new Map(quickPlays(plays));
  const pairs = offered.get("pair")!;
  const names = (plays: number[]) => plays.map((play) => cardNames(course, play).join(" "));
  assert.deepEqual(names(pairs), ["4D 4H", "9D 9C", "KD KC", "KD KS"]);
  assert.deepEqual(names(offered.get("fullHouse")!), ["4D 4H KD KC KS"]);
  assert.deepEqual([0, pairs[0], pairs[3]].map((at) => nextChoice(pairs, at)), [
    pairs[0],
    pairs[1],
    pairs[0],
  ]);
  const own = new Map(quickPlays(plays, [cardSet("KC KS")]));
  assert.deepEqual(names(own.get("pair")!), ["KC KS", "4D 4H", "9D 9C", "KD KC"]);
});

Deno.test("cards are carried, grouped and nudged, and keep their places as others are played", () => {
  const groups = held("3D 5C 9H | KD KS");
  const carry = (cards: string, beside: string, after: boolean, apart = false) =>
    shown(moveCards(groups, cardSet(cards), { beside: parseCard(beside)!, after, apart }));
  assert.equal(carry("3D", "9H", false), "5C 3D 9H | KD KS");
  assert.equal(carry("3D 9H", "KD", true), "5C | KD 3D 9H KS");
  assert.equal(carry("5C", "5C", true), shown(groups));
  assert.equal(carry("5C", "9H", true, true), "3D 9H | 5C | KD KS");
  assert.equal(shown(toggleGroup(groups, cardSet("3D KS"))), "5C 9H | KD | 3D KS");
  assert.equal(shown(toggleGroup(groups, cardSet("KD KS"))), "3D 5C 9H KD KS");
  assert.equal(shown(nudge(groups, cardSet("5C"), -1)), "5C 3D 9H | KD KS");
  assert.equal(shown(nudge(groups, cardSet("9H"), 1)), "3D 5C | 9H KD KS");
  assert.equal(shown(nudge(groups, cardSet("KD KS"), -1)), "KD KS | 3D 5C 9H");
  assert.equal(shown(nudge(groups, cardSet("3D"), -1)), shown(groups));
  assert.equal(shown(fitGroups(groups, cardSet("3D 9H 2S"))), "3D 9H | 2S");
});

Deno.test("Arrange offers a hand's best combinations, then other kinds of split", () => {
  const splits = bestSplits(course, cardSet("3D 4C 5S 6H 7D 7C 9D 9C 9S KD KH AS 2C"));
  assert.deepEqual(splits.map(shown), [
    "7D AS 2C | 3D 4C 5S 6H 7C | 9D 9C 9S KD KH",
    "7D AS 2C | KD KH | 9D 9C 9S | 3D 4C 5S 6H 7C",
    "3D 4C 5S 6H AS 2C | KD KH | 9D 9C 9S 7D 7C",
  ]);
});

Deno.test("a split holds the whole hand in legal plays, and the first has as few as can be", () => {
  const fewest = (rules: Rules, hand: number, known = new Map([[0, 0]])): number => {
    if (!known.has(hand)) {
      const plays = playsIn(rules, hand).filter(({ cards }) =>
        cardsOf(cards)[0] === cardsOf(hand)[0]
      );
      known.set(
        hand,
        1 + Math.min(...plays.map(({ cards }) => fewest(rules, hand - cards, known))),
      );
    }
    return known.get(hand)!;
  };
  const sound = fc.property(
    fc.constantFrom(...Object.values(PRESETS)),
    hands(1, 13),
    (rules, hand) => {
      const counts = bestSplits(rules, hand).map((groups) => {
        assert.deepEqual(groups.flat().sort((a, b) => a - b), cardsOf(hand));
        const isPlay = groups.map((group) => classify(rules, setOf(group)) > 0);
        assert.ok(isPlay.slice(1).every(Boolean), shown(groups));
        return groups.length - 1 + (isPlay[0] ? 1 : groups[0].length);
      });
      assert.equal(counts[0], fewest(rules, hand));
    },
  );
  fc.assert(sound, { seed: 2396, numRuns: 300 });
});

Deno.test("a fan stays in its box, shows every index, and never splits a rank or a play", () => {
  const between = (min: number, max: number) => fc.integer({ min, max });
  const fits = fc.property(
    hands(1, 26),
    fc.boolean(),
    between(300, 1600),
    between(90, 290),
    (hand, split, w, h) => {
      const groups = split ? bestSplits(course, hand)[0] : sortedGroups(course, hand, "rank");
      const { cardWidth, places } = fan(groups, w, h);
      assert.deepEqual(places.map(({ card }) => card), groups.flat());
      for (const { x, y, width } of places) {
        assert.ok(x >= 0 && x + cardWidth <= w && y >= 0 && y + cardWidth * 1.4 <= h);
        assert.ok(width >= cardWidth * 0.36);
      }
      const wholes = split
        ? groups.filter(({ length }) => length <= 5)
        : [...Map.groupBy(groups[0], rankOf).values()];
      for (const whole of wholes) {
        assert.equal(
          new Set(places.filter(({ card }) => whole.includes(card)).map(({ row }) => row)).size,
          1,
        );
      }
    },
  );
  fc.assert(fits, { seed: 2396, numRuns: 200 });
});

browserTest("the hand under a thumb", async (browser, t) => {
  await using server = await testServer();
  const page = await newPage(browser, {
    viewport: { width: 390, height: 844 },
    hasTouch: true,
    isMobile: true,
    reducedMotion: "reduce",
  });
  const { handOf, groupsOf, slide } = table;
  const spot = (card: string) => table.spot(page, card);
  const tap = async (card: string) => {
    const { x, y } = await spot(card);
    await page.touchscreen.tap(x, y);
  };
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const gaps = async (page: Page) => (await groupsOf(page)).replace(/ [|/]/g, "");
  const { rival } = await table.duel(page, server, "rules=course,players=2,maxHand=13");
  const sorted = await handOf(page);

  await t.step(
    "a tap raises a card, even one that slips, and a tap on the felt lowers all",
    async () => {
      await tap(sorted[12]);
      const from = await spot(sorted[0]);
      await slide(page, from, { x: from.x + 5, y: from.y - 5 }, { ms: 80, rest: 0 });
      assert.deepEqual(await handOf(page, true), [sorted[0], sorted[12]]);
      await page.touchscreen.tap(110, 400);
      await page.locator('.held[aria-pressed="true"]').first().waitFor({ state: "detached" });
    },
  );

  await t.step("a long press raises a whole rank", async () => {
    const rank = [
      ...Map.groupBy(sorted, (name) => name[0]).values(),
    ].sort((a, b) => b.length - a.length)[0];
    await slide(page, await spot(rank[0]), await spot(rank[0]));
    assert.deepEqual(await handOf(page, true), rank);
    await page.keyboard.press("Escape");
  });

  await t.step("a drag moves a card, even to the other row, and the page stays put", async () => {
    const to = await spot(sorted[1]);
    await slide(page, await spot(sorted[12]), { x: to.x + 6, y: to.y });
    assert.deepEqual(await handOf(page), [
      ...sorted.slice(0, 2),
      sorted[12],
      ...sorted.slice(2, 12),
    ]);
    assert.deepEqual(await handOf(page, true), []);
    assert.deepEqual(await page.evaluate(() => [scrollX, scrollY, visualViewport!.scale]), [
      0,
      0,
      1,
    ]);
  });

  await t.step("raised cards pulled down become a group, which a reload keeps", async () => {
    for (const card of [sorted[0], sorted[5]]) await tap(card);
    const from = await spot(sorted[0]);
    await slide(page, from, { x: from.x, y: 800 });
    const groups = await groupsOf(page);
    assert.ok(groups.endsWith(`| ${sorted[0]} ${sorted[5]}`), groups);
    await page.reload();
    await table.nextTurn(page);
    assert.equal(await groupsOf(page), groups);
  });

  await t.step("each gesture has a button and a key", async () => {
    await button("Sort and move cards").tap();
    await button("By rank").tap();
    assert.deepEqual(await handOf(page), sorted);
    await tap(sorted[0]);
    await button("Move right").tap();
    await page.keyboard.press("Shift+ArrowRight");
    assert.equal((await handOf(page)).indexOf(sorted[0]), 2);
    await button("Set the selection apart").tap();
    assert.ok((await groupsOf(page)).endsWith(`| ${sorted[0]}`));
    await tap(sorted[0]);
    await page.keyboard.press("g");
    assert.doesNotMatch(await groupsOf(page), /\|/);
    await tap(sorted[1]);
    await button("Clear the selection").tap();
    assert.deepEqual(await handOf(page, true), []);
    await button("Sort and move cards").tap();
  });

  await t.step("Arrange goes through the best splits and back to the sorted hand", async () => {
    for (const split of bestSplits(course, cardSet(sorted))) {
      await button("Arrange").tap();
      assert.equal(await gaps(page), shown([split.flat()]));
    }
    await page.keyboard.press("r");
    assert.deepEqual(await handOf(page), sorted);
  });

  await t.step("by choice, a slide selects instead", async () => {
    await table.fromMenu(page, "Preferences");
    await page.getByLabel("Sliding along my hand").check();
    await page.keyboard.press("Escape");
    await slide(page, await spot(sorted[1]), await spot(sorted[3]));
    assert.deepEqual([await handOf(page), await handOf(page, true)], [sorted, sorted.slice(1, 4)]);
    await page.keyboard.press("Escape");
  });

  await t.step("a flick plays, and one that is no play comes back with the reason", async () => {
    await table.untilLead(page, rival);
    await page.keyboard.press("r");
    const flick = async (card: string) => {
      const from = await spot(card);
      await slide(page, from, { x: from.x + 8, y: from.y - 70 }, { ms: 90, rest: 0 });
    };
    const before = await handOf(page);
    const [low, high] = [cardsOf(cardSet(before))[0], cardsOf(cardSet(before)).at(-1)!].map(
      cardName,
    );
    for (const card of [low, high]) await tap(card);
    await flick(high);
    await table.sees(page, ".status", "not a play");
    assert.deepEqual(await handOf(page), before);
    await page.keyboard.press("Escape");
    await flick(low);
    await rival.next("move", ({ cards }) => cards.join() === low);
    assert.deepEqual(await handOf(page), before.filter((card) => card !== low));
  });

  await t.step(
    "before its turn a pass is queued, and is dropped in view when it would be a lead",
    async () => {
      await page.tap('[data-action="pass"]');
      await table.sees(page, ".status", "Queued: Pass");
      rival.send({ type: "move", cards: [] });
      await table.sees(page, ".status", "Queued move dropped: the trick is over.");
    },
  );

  assert.deepEqual(problems(page), []);
});
