import assert from "node:assert/strict";
import type { VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import { Decision, Overview, Pending } from "../../components/games/Coach.tsx";
import type { ReviewState } from "../../components/games/use_review.ts";
import { Chart } from "../../components/site/Chart.tsx";
import type { ReviewedMove } from "../../lib/bot/coach/review.ts";
import GameViewer from "../../islands/GameViewer.tsx";
import { seededRandom } from "../../lib/game/random.ts";
import { type GameRecord, recordOf } from "../../lib/game/record.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { botGame } from "../bot/support.ts";
import { COACH_TEXT } from "../../lib/i18n/coach/mod.ts";
import { LOCALES } from "../../lib/i18n/locales.ts";
import { GAME_WORDS } from "../../lib/i18n/game/mod.ts";
import { GAMES_TEXT } from "../../lib/i18n/games/mod.ts";

const language = { text: GAMES_TEXT.en.review, words: GAME_WORDS.en };
const wordsOf = (node: VNode) => renderToString(node).replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");

function decision(
  index: number,
  verdict: ReviewedMove["verdict"],
  lost: number,
  worst = false,
): ReviewedMove {
  const expected = index - 4;
  const moves = [{ cards: ["KS"], expected: expected + lost }, { cards: [], expected }];
  return {
    index,
    played: [],
    best: ["KS"],
    expected,
    lost,
    noise: 0.84,
    verdict,
    worst,
    moves,
    reason: "sure_win",
  };
}

Deno.test("an error shows its cost, its reason and the best moves; a close call is no error", () => {
  const props = { ...language, reasons: COACH_TEXT.en, again: "/again" };
  const fault = { reason: "missed_win", plays: [["KS"], ["3D"]] } as const;
  const error = <Decision decision={{ ...decision(0, "mistake", 3.21), fault }} {...props} />;
  assert.match(
    wordsOf(error),
    /Mistake 3\.2 ± 0\.8 expected points lost You had a forced win.* Best −0\.79 From here nobody.* Pass Played −4\.00 Try again from here/,
  );
  assert.match(renderToString(error), /"king of spades".*→.*"3 of diamonds"/);

  const close = wordsOf(<Decision decision={decision(0, "good", 0.7)} {...props} />);
  assert.match(close, /Good move The difference is too small/);
  assert.doesNotMatch(close, /lost/);
});

Deno.test("a review that is not ready says where it stands, or which limit it met", () => {
  const said = (state: ReviewState) => (
    <Pending state={state} retry={() => {}} text={language.text} />
  );
  assert.match(
    wordsOf(said({ progress: { place: 12, wait: 0, judged: 0, turns: 0 } })),
    /number 12 in line/,
  );
  assert.match(
    renderToString(said({ progress: { place: 0, wait: 0, judged: 3, turns: 9 } })),
    /max="9" value="3"/,
  );
  assert.match(wordsOf(said({ limit: "person" })), /Your other reviews/);
  assert.match(wordsOf(said({ limit: "all" })), /is full/);
});

Deno.test("a move that was made for a player is marked, in the list and on the board", () => {
  const end = botGame(PRESETS.course, ["easy"], seededRandom(1)).at(-1)!;
  const own = recordOf(end, "game", new Date(0), ["A", "B", "C", "D"]);
  const autos = ["clock", "stand_in"] as const;
  const record = { ...own, moves: own.moves.map((move, i) => ({ ...move, auto: autos[i] })) };
  const marks = (record: GameRecord) =>
    wordsOf(
      <GameViewer
        record={record}
        text={GAMES_TEXT.en}
        reasons={COACH_TEXT.en}
        words={GAME_WORDS.en}
      />,
    )
      .match(/Timed out|By a stand-in/g);
  assert.deepEqual(marks(record), ["Timed out", "Timed out", "By a stand-in"]);
  assert.equal(marks(own), null);
});

Deno.test("every language has the coach's words, with the placeholders of the English", () => {
  const places = (text: object) =>
    JSON.stringify(
      text,
      (_, value) => typeof value === "string" ? value.match(/(?<=\{)\w+/g)?.sort() : value,
    );
  for (const locale of LOCALES) {
    assert.equal(places(COACH_TEXT[locale].practice), places(COACH_TEXT.en.practice), locale);
  }
});

Deno.test("the overview marks each error on the chart, and lists the worst, costliest first", () => {
  const decisions = [
    decision(0, "inaccuracy", 1.5, true),
    decision(4, "good", 0.7),
    decision(8, "blunder", 6, true),
  ];
  const review = { seat: 0, decisions, lost: 7.5, score: -9, accuracy: 61 };
  const overview = <Overview review={review} at={0} onPick={() => {}} {...language} />;
  const html = renderToString(overview);
  assert.deepEqual(html.match(/(?<=chart-mark )\w+/g), ["inaccuracy", "blunder"]);
  assert.match(wordsOf(overview), /Accuracy 61%/);
  assert.match(html, /: −4, 0, \+4, −9"/);
  assert.match(
    wordsOf(overview),
    /Worst moments \?\? Blunder Pass −6\.0 \?! Inaccuracy Pass −1\.5/,
  );
});

Deno.test("a chart keeps every point inside it, however few, flat or large the values", () => {
  for (const values of [[], [0], [0, 0], [5], [-3, -3], [0.1, -0.2], [0, 9999, -40_000]]) {
    const html = renderToString(<Chart label="Score" series={[{ name: "North", values }]} />);
    const points = /<polyline points="([^"]*)"/.exec(html)?.[1].split(" ") ?? [];
    assert.equal(points.length, values.length);
    assert.ok(points.flatMap((point) => point.split(",")).every((n) => +n >= 0 && +n <= 100), html);
    assert.doesNotMatch(html, /NaN|Infinity/);
  }
});
