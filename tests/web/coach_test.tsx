import assert from "node:assert/strict";
import type { VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import { Decision, Overview } from "../../components/games/Coach.tsx";
import { Chart } from "../../components/site/Chart.tsx";
import type { ReviewedMove } from "../../lib/bot/coach/review.ts";
import { GAME_WORDS } from "../../lib/i18n/game/mod.ts";
import { GAMES_TEXT } from "../../lib/i18n/games/mod.ts";

const language = { text: GAMES_TEXT.en.review, words: GAME_WORDS.en };
const wordsOf = (node: VNode) => renderToString(node).replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");

function decision(index: number, verdict: ReviewedMove["verdict"], lost: number, worst = false) {
  return {
    index,
    played: [],
    best: ["KS"],
    expected: index - 4,
    lost,
    noise: 0.84,
    verdict,
    worst,
  };
}

Deno.test("an error shows both moves and its cost, and a difference within the noise is no error", () => {
  const error = <Decision decision={decision(0, "mistake", 3.21)} {...language} />;
  assert.match(
    wordsOf(error),
    /Mistake 3\.2 ± 0\.8 expected points lost Played Pass The bot’s choice/,
  );
  assert.match(renderToString(error), /aria-label="king of spades"/);

  const close = wordsOf(<Decision decision={decision(0, "good", 0.7)} {...language} />);
  assert.match(close, /Good move/);
  assert.doesNotMatch(close, /0\.7|lost/);
});

Deno.test("the overview marks each error on the chart, and lists the worst, costliest first", () => {
  const decisions = [
    decision(0, "inaccuracy", 1.5, true),
    decision(4, "good", 0.7),
    decision(8, "blunder", 6, true),
  ];
  const review = { seat: 0, decisions, lost: 7.5, score: -9 };
  const overview = <Overview review={review} at={0} onPick={() => {}} {...language} />;
  const html = renderToString(overview);
  assert.deepEqual(html.match(/(?<=chart-mark )\w+/g), ["inaccuracy", "blunder"]);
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
