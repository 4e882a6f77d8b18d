import assert from "node:assert/strict";
import { renderToString } from "preact-render-to-string";
import { Deals } from "../../components/standings/Deals.tsx";
import { easyMove } from "../../lib/bot/easy.ts";
import { playMove } from "../../lib/game/deal.ts";
import { OVER } from "../../lib/game/position.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { recordOf } from "../../lib/game/record.ts";
import { PRESET_NAMES, PRESETS } from "../../lib/game/rules.ts";
import { attemptOf, firstDifference, parAttempt } from "../../lib/web/comparison.ts";
import { randomGame } from "../game/support.ts";

Deno.test("two plays of any deal are set side by side from the first move that differs", () => {
  for (let seed = 0; seed < 120; seed++) {
    const steps = randomGame(PRESETS[PRESET_NAMES[seed % PRESET_NAMES.length]], seededRandom(seed));
    const record = recordOf(steps.at(-1)!, "g", new Date(), [..."ABCD"]);
    let other = steps[Math.min(seed % 9, steps.length - 1)];
    while (other.position.next !== OVER) {
      other = playMove(other, easyMove(other.position, other.hands[other.position.next]));
    }
    const moves = other.moves.map(({ cards }) => cards);
    const attempts = [attemptOf(record, 0, null), parAttempt(record, { score: 1, moves }, "Par")];
    const from = steps.at(-1)!.moves.findIndex(({ cards }, at) => cards !== moves[at]);
    assert.equal(firstDifference(attempts[0], attempts[1]), from);

    const html = renderToString(
      <Deals
        deals={[{ own: record.scores[0], target: 1, all: { [-seed]: 2, 1: 1 } }]}
        rival="Par"
        comparison={{ deal: 0, seat: 0, hand: record.hands[0], attempts }}
        url={new URL("http://localhost/daily")}
        locale="en"
      />,
    );
    assert.ok(html.includes(from < 0 ? "Every move was the same" : `parted at move ${from + 1},`));
  }
});
